" Vim would take .cp for C++ and .lib for COBOL.
autocmd BufNewFile,BufRead *.cp,*.lib set filetype=cp
autocmd BufRead * if getline(1) =~# '^#!.*\<cpc\>' | set filetype=cp | endif
