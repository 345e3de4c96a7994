// Marks a function as one that the JavaScript of tools/npm/src/program.ts provides.
#pragma once

#ifdef __wasm__
#define OXBOW_IMPORT(name) __attribute__((import_module("oxbow"), import_name(name)))
#else
#define OXBOW_IMPORT(name)  // Only the linter reads these files for another machine.
#endif
