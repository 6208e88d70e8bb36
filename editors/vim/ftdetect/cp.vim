" Vim would take .cp for C++, .lib for COBOL and .sl for S-Lang.
autocmd BufNewFile,BufRead *.cp,*.lib,*.sl set filetype=cp
autocmd BufRead * if getline(1) =~# '^#!.*\<cpc\>' | set filetype=cp | endif
