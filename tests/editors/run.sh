#!/bin/sh
# Runs the tests of the language server and the Vim files in a headless Neovim, in an empty folder.
# ONLY=syntax runs only syntax_test.lua.
set -eu
TESTS=$(dirname "$(realpath "$0")")
PATH=$(dirname "${CPC:-$TESTS/../../build/cpc}"):$PATH
HOME=$(realpath "$(mktemp -d)")
trap 'rm -rf "$HOME"' EXIT
export TESTS HOME
unset XDG_CACHE_HOME XDG_CONFIG_HOME XDG_DATA_HOME XDG_STATE_HOME
cd "$HOME"
# shellcheck disable=SC2016 # Neovim expands the variable
nvim --headless --clean -n --cmd 'set runtimepath+=$TESTS/../../editors/vim' \
  -c 'luafile $TESTS/harness.lua' -c cquit </dev/null
