" Comments and names in CP.
if exists('b:did_ftplugin')
  finish
endif
let b:did_ftplugin = 1

setlocal comments=s1:{-,mb:-,ex:-},:-- commentstring=--\ %s iskeyword+=' suffixesadd=.lib
let b:undo_ftplugin = 'setlocal comments< commentstring< iskeyword< suffixesadd<'
