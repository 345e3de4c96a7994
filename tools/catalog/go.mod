module oxbow/tools/catalog

go 1.19
