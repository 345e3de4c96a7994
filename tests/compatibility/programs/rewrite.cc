// Points every Prometheus endpoint in a config at a new URL. Usage: rewrite FILE URL
#include <oxbow/edit.h>

#include <cstdio>

int main(int argc, char** argv) {
  if (argc != 3) {
    std::fputs("usage: rewrite FILE URL\n", stderr);
    return 2;
  }
  try {
    oxbow::Config config = oxbow::Config::Load(argv[1]);
    for (const oxbow::Match& url : config.Select("prometheus.remote_write.*.endpoint.url")) {
      std::printf("line %d: %s\n", url.line, url.text.c_str());
      config.Set(url.address, argv[2]);
    }
    config.Save();
    return 0;
  } catch (const oxbow::Error& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
