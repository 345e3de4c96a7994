// What editors say of the catalog: its sentences, lifetimes and anchors.
#include "catalog/summaries.h"

#include <gmock/gmock.h>

#include <set>

#include "catalog/embedded.h"
#include "catalog/lifetime.h"
#include "catalog/manual.h"
#include "catalog/table.h"
#include "syntax/strings.h"

namespace oxbow::catalog {
namespace {

using PartPath = std::vector<std::string>;
using PartVisitor = std::function<void(const PartPath& owner, Part part, const std::string& name)>;

constexpr std::string_view kMostUsed =
    "discovery.kubernetes discovery.relabel local.file_match loki.process loki.relabel loki.source.file "
    "loki.source.kubernetes_events loki.write otelcol.auth.basic otelcol.exporter.loki otelcol.exporter.otlp "
    "otelcol.exporter.otlphttp otelcol.exporter.prometheus otelcol.processor.attributes "
    "otelcol.processor.batch "
    "otelcol.processor.k8sattributes otelcol.processor.resourcedetection otelcol.processor.transform "
    "otelcol.receiver.otlp prometheus.exporter.unix prometheus.relabel prometheus.remote_write "
    "prometheus.scrape "
    "pyroscope.write remote.kubernetes.secret";

void VisitParts(const BodySchema& body, PartPath owner, std::set<const BodySchema*> open,
                const PartVisitor& visit) {
  if (!open.insert(&body).second) return;
  for (const AttributeSchema& attribute : body.attributes) visit(owner, Part::kAttribute, attribute.name);
  for (const BlockSchema& block : body.blocks) {
    visit(owner, Part::kBlock, block.name);
    owner.push_back(block.name);
    VisitParts(*block.body, owner, open, visit);
    owner.pop_back();
  }
}

void VisitParts(const CatalogEntry& entry, const PartVisitor& visit) {
  VisitParts(entry.body, {entry.name}, {}, visit);
  for (const ExportSchema& exported : entry.exports) visit({entry.name}, Part::kExport, exported.name);
}

void VisitEntries(const std::function<void(const CatalogEntry&)>& visit) {
  for (const Release release : Releases::All().List()) {
    for (const CatalogEntry& entry : Catalog::BuiltIn(release).entries()) visit(entry);
  }
}

TEST(Summaries, CoverEachComponentAndAllPartsOfTheMostUsed) {
  std::set<std::string> missing;
  std::set<std::string> covered;
  VisitEntries([&](const CatalogEntry& entry) {
    if (!SummaryOf(entry.name).ends_with('.')) missing.insert(entry.name);
    if (!syntax::HasWord(kMostUsed, entry.name)) return;
    covered.insert(entry.name);
    VisitParts(entry, [&](const PartPath& owner, Part part, const std::string& name) {
      if (!SummaryOf(owner, part, name).ends_with('.')) missing.insert(testing::PrintToString(owner) + name);
    });
  });
  EXPECT_THAT(missing, testing::IsEmpty());
  EXPECT_EQ(covered.size(), 25U);
}

TEST(Summaries, NameOnlyWhatSomeReleaseHas) {
  std::set<const char*> reached;  // The ends of sentences, which are those of their rows.
  const auto note = [&](std::string_view sentence) { reached.insert(std::to_address(sentence.end())); };
  VisitEntries([&](const CatalogEntry& entry) {
    note(SummaryOf(entry.name));
    VisitParts(entry, [&](const PartPath& owner, Part part, const std::string& name) {
      note(SummaryOf(owner, part, name));
    });
  });
  const Table table(kSummariesText);
  EXPECT_TRUE(std::ranges::is_sorted(table.sections(), {}, &TableSection::name));
  for (const TableSection& section : table.sections()) {
    for (const TableRow& row : section.Rows()) {
      const std::string_view used = row.kind == "use" ? row.name : row.FirstWord();
      EXPECT_TRUE(!used.starts_with('~') || table.Find(used) != nullptr) << used;
      EXPECT_TRUE(row.kind == "use" || reached.contains(std::to_address(row.words.end())))
          << section.name << " " << row.name;
    }
  }
}

TEST(Lifetimes, AgreeWithTheCatalogOfEachRelease) {
  for (const char* component :
       {"loki.process", "otelcol.exporter.otlp", "otelcol.receiver.kafka", "beyla.ebpf"}) {
    const auto is_stable = [](const Member& member) {
      return member.exists() && member.entry->stability == Stability::kGenerallyAvailable;
    };
    EXPECT_EQ(LifetimeOf(PartPath{component}).generally_available,
              ReleasesWhere(PartPath{component}, is_stable));
    for (const Release release : {Release::Minor(0), Release::Main()}) {
      VisitParts(Catalog::BuiltIn(release).Find(component)->body, {component}, {},
                 [&](PartPath path, Part, const std::string& name) {
                   path.push_back(name);
                   EXPECT_EQ(LifetimeOf(path).present, ReleasesWhere(path, &Member::exists)) << name;
                   EXPECT_EQ(LifetimeOf(path).deprecated, ReleasesWhere(path, &Member::is_deprecated))
                       << name;
                 });
    }
  }
  EXPECT_TRUE(LifetimeOf(PartPath{"loki.write", "endpoint", "nothing"}).present.empty());
}

TEST(Manual, HasEachBlockWhereItsReleaseDescribesIt) {
  EXPECT_EQ(AnchorOf(PartPath{"loki.process", "stage.json"}, Release::Minor(3)), "stagejson-block");
  EXPECT_EQ(AnchorOf(PartPath{"loki.process", "stage.match", "stage.json"}, Release::Minor(18)), "stagejson");
  EXPECT_EQ(AnchorOf(PartPath{"otelcol.processor.resourcedetection", "ecs", "resource_attributes"},
                     Release::Minor(18)),
            "ecs--resource_attributes");
  EXPECT_EQ(AnchorOf(PartPath{"loki.write", "endpoint", "undescribed"}, Release::Minor(18)), "endpoint");
  EXPECT_EQ(AnchorOf(PartPath{"loki.process"}, Release::Minor(18)), "");
  EXPECT_EQ(ManualUrl("a/", Releases::Default()), "https://grafana.com/docs/alloy/latest/a/");
  EXPECT_EQ(ManualUrl("a/", Release::Minor(18)), "https://grafana.com/docs/alloy/v1.18/a/");
  EXPECT_EQ(ManualUrl("a/", Release::Main()), "https://grafana.com/docs/alloy/next/a/");
}

}  // namespace
}  // namespace oxbow::catalog
