// No command prints what a config gives for a secret.
#include <gmock/gmock.h>

#include "tests/support/sandbox.h"

namespace oxbow::test {
namespace {

using testing::HasSubstr;
using testing::Not;

using SecretsCli = Sandbox;

std::string Client(const std::string& password) {
  return "discovery.http \"h\" {\nurl = \"http://a\"\nbasic_auth { password = " + password + " }\n}\n";
}

TEST_F(SecretsCli, EvalFollowsThemThroughModules) {
  const std::string module = "declare \"d\" {\nargument \"p\" { }\n" + Client("argument.p.value + \"!\"") +
                             "export \"o\" { value = argument.p.value }\n}\n";
  Write("m.river", module);
  for (const std::string& config : {
           module + "d \"i\" { p = sys.env(\"P\") }\nremotecfg { id = d.i.o }\n",
           std::string("import.file \"m\" { filename = \"m.river\" }\nm.d \"i\" { p = sys.env(\"P\") }\n"),
           std::string("import.http \"m\" { url = \"http://a\" }\nm.d \"i\" { p = sys.env(\"P\") }\n"),
           "declare \"d\" {\nargument \"p\" { default = sys.env(\"P\") }\n" + Client("argument.p.value") +
               "}\n",
           "declare \"d\" {\nexport \"o\" { value = sys.env(\"P\") }\n}\nd \"i\" { }\n" + Client("d.i.o"),
           "foreach \"f\" {\ncollection = [sys.env(\"P\")]\nvar = \"e\"\ntemplate {\n" + Client("e") +
               "}\n}\n",
           std::string("discovery.http \"h\" {\nbasic_auht { pasword = sys.env(\"P\") }\n}\n"),
       }) {
    for (const std::string command : {"oxbow eval", "oxbow eval --json"}) {
      const Finished run =
          Shell(command + " --env P=HUNTER --env L=warn", config + "logging { level = sys.env(\"L\") }\n");
      EXPECT_THAT(run.out, HasSubstr("\"warn\"")) << config << run.err;
      EXPECT_THAT(run.out, Not(HasSubstr("HUNTER"))) << config;
    }
  }
}

TEST_F(SecretsCli, ExcerptsHideThem) {
  for (const std::string config : {
           "prometheus.exporter.postgres \"p\" { data_source_names = \"HUNTER\" }\n",
           "prometheus.exporter.postgres \"p\" { data_source_name = [\"HUNTER\"] }\n",
           "prometheus.exporter.postgre \"p\" { data_source_names = [\"HUNTER\"] }\n",
           "prometheus.exporter.postgres \"p\" { data_source_names = [\"HUNTER\" \"HUNTER\"] }\n",
           "prometheus.exporter.mysql \"m\" {\ndata_source_name = \"HUNTER\"\ndata_source_name = "
           "\"HUNTER\"\n}\n",
           "prometheus.exporter.mysql \"m\" {\ndata_source_name = \"HUNTER\n}\n",
           "loki.write \"w\" { endpoint { ulr = \"https://user:HUNTER@host/\" } }\n",
           "loki.write \"w\" { endpoint { header = {\"Authorization\" = \"HUNTER\"} } }\n",
           "declare \"d\" {\nargument \"a\" { }\nprometheus.exporter.mysql \"m\" { data_source_name = "
           "argument.a.value }\n}\n"
           "d \"i\" { a = [\"HUNTER\"] }\n",
       }) {
    Write("a.alloy", config);
    for (const char* command :
         {"oxbow check a.alloy",
          "(echo 'a.alloy: |'; sed 's/^/  /' a.alloy) | oxbow check --stdin-filename a.yaml"}) {
      const Finished run = Shell(command);
      EXPECT_THAT(run.err, HasSubstr("*****")) << config;
      EXPECT_THAT(run.err, Not(HasSubstr("HUNTER"))) << config;
    }
  }
}

}  // namespace
}  // namespace oxbow::test
