#include "experiment/running/runner.hpp"

#include "experiment/due/deals.hpp"
#include "experiment/due/reuse.hpp"
#include "experiment/running/rerun.hpp"
#include "results/store/folder.hpp"
#include "results/summaries/exports.hpp"

namespace srmab {
namespace {

StoreWriter open_store(const RunOptions& options, const StoreWriter::Body& initialise, Host& host) {
  if (options.folder.empty()) return {"", initialise};
  make_folder(options.folder);
  for (;;) try {
      return {options.folder / (options.shard ? options.shard->store_name() : main_store_name),
              initialise};
    } catch (const StoreInUse& refusal) {
      host.wait_for_store(refusal, options.folder);
    }
}

}  // namespace

RunResult run_experiment(Experiment& experiment, const RunOptions& options, Host& host) {
  const fs::path& folder = options.folder;
  const Shard share = options.shard.value_or(Shard{});
  std::string manifest_json;
  const auto initialise = [&](Store& store) {
    store.set_manifest(manifest_json = experiment.manifest.json());
    for (const Job& job : experiment.jobs)
      if (job.share_of(share).first < job.trials)
        store.declare(job.key, experiment.description(job));
  };
  StoreWriter writer = open_store(options, initialise, host);

  std::optional<RerunKit> kit;
  if (!folder.empty())
    settle_reuse(experiment, folder, options.reuse, host, [&] {
      experiment.mark_finished(writer.home(),
                               share);  // this finds damage before anything is written
      if (!kit) experiment.manifest.rerun_yaml = kit.emplace(experiment.scenario, folder).yaml();
      if (options.shard) note_deal(experiment, folder, share.count);
      writer.initialise_again();
      if (experiment.tally(share).due > 0) reuse_other_stores(experiment, writer, options.shard);
    });
  writer.write([](Store&) {});  // from here on, this is the folder's latest run

  RunResult result{experiment.tally(share)};
  if (result.tally.due > 0) host.run_due(experiment, share, writer);
  if (options.shard) {
    writer.try_merge_overflows();
    return result;
  }
  result.summaries = write_results(writer.merged(), experiment.manifest, manifest_json,
                                   options.returns_tables ? &result.tables : nullptr);
  if (kit)
    kit->remove_other_copies();
  else
    result.store_image = writer.home().image();
  return result;
}

}  // namespace srmab
