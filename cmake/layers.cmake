# The layers of docs/architecture.md. The build and the check of includes both read this table.
#
# A row makes every source below a folder into a library: eval/ into oxbow_eval, tools/lsp/ into oxbow_tools_lsp.
# A folder inside another belongs to its own row, if it has one. Anything more is in the folder's CMakeLists.txt.
#
#   USES        The layers above this row that it may include, along with those that they may
#   LIBRARIES   What it links, by their names in pkg-config
#   EXCEPT      Sources that are not part of the library. Those in a generate/ folder never are
#   NO_LIBRARY  It holds only headers or programs

# The headers of platform/ have one implementation for each system, in the folder of its name.
set(other_systems posix wasm windows)
if(WIN32)
  list(REMOVE_ITEM other_systems windows)
elseif(EMSCRIPTEN OR WASI)
  list(REMOVE_ITEM other_systems wasm)
else()
  list(REMOVE_ITEM other_systems posix)
endif()

oxbow_layer(platform/runtime EXCEPT ${other_systems})
oxbow_layer(platform USES platform/runtime EXCEPT zones ${other_systems})
oxbow_layer(syntax USES platform/runtime EXCEPT compose.cc)
oxbow_layer(printer USES syntax)
oxbow_layer(eval USES syntax LIBRARIES absl_time libmd libxxhash re2 yaml-0.1 zlib)
oxbow_layer(eval/alloy USES eval)
oxbow_layer(eval/bloblang USES eval)
oxbow_layer(catalog USES eval)
oxbow_layer(inner USES eval LIBRARIES yaml-0.1)
oxbow_layer(model USES catalog eval/alloy)
oxbow_layer(check USES model inner eval/bloblang LIBRARIES re2)
oxbow_layer(trace USES model inner)
oxbow_layer(edit USES model printer LIBRARIES yaml-0.1)
oxbow_layer(ide USES check edit)
oxbow_layer(workspace USES check trace edit platform LIBRARIES libcmark yaml-0.1)
oxbow_layer(include NO_LIBRARY)
oxbow_layer(api USES include workspace)
oxbow_layer(examples USES include NO_LIBRARY)
oxbow_layer(tools/lsp USES ide workspace)
oxbow_layer(tools/cli USES tools/lsp EXCEPT arguments.cc main.cc)
oxbow_layer(tools/npm USES tools/cli NO_LIBRARY)
oxbow_layer(tools/package USES tools/cli NO_LIBRARY)
oxbow_layer(fuzz USES tools/lsp EXCEPT fuzzer.cc)
