// Checks that the entries of each contest agree, times them interleaved in one run, and prints the ratios.
// Started by tests/bench/run, which documents the options.

#include "contest.hpp"
#include "report.hpp"

#include <benchmark/benchmark.h>
#include <libxsmm.h>
#include <sys/mman.h>

#include <cstdlib>
#include <exception>
#include <memory>
#include <random>
#include <regex>
#include <span>

namespace bench {
namespace {

struct options {
  std::size_t values = 32'000;
  std::size_t offset = 0; ///< bytes past a cache line, for the contiguous jobs
  std::string jobs = ".";
  std::string csv;
  bool check_only = false;
};

options parse(int argc, char** argv) {
  options chosen;
  for (int i = 1; i < argc; ++i) {
    const std::string name = argv[i];
    const bool has_value = i + 1 < argc;
    if (name == "--check") {
      chosen.check_only = true;
    } else if (name == "--values" && has_value) {
      chosen.values = std::stoul(argv[++i]);
    } else if (name == "--offset" && has_value) {
      chosen.offset = std::stoul(argv[++i]) % 64;
    } else if (name == "--jobs" && has_value) {
      chosen.jobs = argv[++i];
    } else if (name == "--csv" && has_value) {
      chosen.csv = argv[++i];
    } else {
      throw std::invalid_argument("bad option " + name + "; see --help");
    }
  }
  return chosen;
}

constexpr std::size_t values_in(std::size_t bytes) {
  return bytes / sizeof(real);
}

/// The arrays that every entry shares. Huge pages keep cache conflicts the same from run to run.
class arena {
  static constexpr std::size_t huge_page = std::size_t{2} << 20U;

  std::unique_ptr<real, decltype(&std::free)> memory_{nullptr, &std::free};

public:
  arena(std::size_t values, real least, real most) {
    const std::size_t bytes = (values * sizeof(real) / huge_page + 1) * huge_page;
    memory_.reset(static_cast<real*>(std::aligned_alloc(huge_page, bytes)));
    if (!memory_) {
      throw std::runtime_error("not enough memory for --values");
    }
    madvise(memory_.get(), bytes, MADV_HUGEPAGE);
    std::minstd_rand random(1);
    std::uniform_real_distribution<real> uniform(least, most);
    std::generate_n(memory_.get(), values, [&] { return uniform(random); });
  }

  [[nodiscard]] real* data() const { return memory_.get(); }
};

std::size_t element_count(const contest& match, const options& chosen) {
  return match.count(std::max<std::size_t>(1, (chosen.values + match.element_size / 2) / match.element_size));
}

void check_agreement(const contest& match, const entry& rival, std::size_t count, const real* in, real* out) {
  std::vector<real> storage(count * match.element_size + values_in(64));
  void* aligned = storage.data();
  std::size_t room = storage.size() * sizeof(real);
  const std::span expected(static_cast<real*>(std::align(64, sizeof(real), aligned, room)), count * match.element_size);
  (rival.reference ? rival.reference : match.entries.front().run)(in, expected.data(), count);
  std::fill_n(out, expected.size(), match.adds ? 0 : std::numeric_limits<real>::quiet_NaN());
  rival.run(in, out, count);
  if (rival.finish) {
    rival.finish(out);
  }
  const real largest = std::abs(std::ranges::max(expected, {}, [](real a) { return std::abs(a); }));
  const real tolerance = rival.tolerance * largest;
  if (!std::equal(expected.begin(), expected.end(), out,
                  [&](real a, real b) { return std::abs(a - b) <= tolerance; })) {
    throw std::runtime_error(rival.name + " disagrees on " + match.job + " at degree " + std::to_string(match.degree));
  }
}

/// Keeps the least time of each entry: noise on a shared machine only ever adds. A busy sibling thread slows the
/// arithmetic of a dense peer by half, so there are many short samples, of which some fall in its pauses.
struct collector : benchmark::BenchmarkReporter {
  struct slot {
    double* best;
    double values;
  };
  std::map<std::string, slot> slots;

  bool ReportContext(const Context& /*context*/) override { return true; }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.run_type == Run::RT_Iteration) {
        const slot& place = slots.at(run.run_name.function_name);
        *place.best = std::min(*place.best, run.GetAdjustedRealTime() / place.values);
      }
    }
  }
};

void run(const options& chosen) {
#if defined(__AVX2__) && !defined(__AVX512F__)
  libxsmm_init();
  libxsmm_set_target_arch("hsw"); // the same instruction set as everyone else
#endif
  for (const auto add_contests : builders()) {
    add_contests();
  }
  std::erase_if(contests(),
                [&](const contest& match) { return !std::regex_search(match.job, std::regex(chosen.jobs)); });
  if (contests().empty()) {
    throw std::invalid_argument("no job matches " + chosen.jobs);
  }
  std::size_t longest = 0;
  std::size_t longest_data = 0;
  for (const contest& match : contests()) {
    const std::size_t values = element_count(match, chosen) * match.element_size;
    longest = std::max(longest, values);
    longest_data = std::max({longest_data, match.job.starts_with("kernel") ? most_data * values : 0,
                             element_count(match, chosen) * match.data_size});
  }
  // Every output starts in the middle, and each input as far before it as its own length needs. So a contest's layout
  // does not depend on which others run. The half page keeps loads from aliasing recent stores.
  const auto pitch = [](std::size_t values) { return ((values + 64) / 4096 + 1) * 4096 + values_in(2048); };
  const arena memory(2 * pitch(longest), -1, 1);
  const arena factors(longest_data + 1024, 1, 3);
  geometry = factors.data() + values_in(1024);
  const bool from_memory = chosen.values >= 10'000'000;

  timings times;
  collector reporter;
  for (const contest& match : contests()) {
    const std::size_t shift = match.job.ends_with("lanes") ? 0 : values_in(chosen.offset);
    const std::size_t count = element_count(match, chosen);
    for (const entry& rival : match.entries) {
      real* out = memory.data() + pitch(longest) + shift + values_in(rival.offset);
      const real* in = out - pitch(count * match.element_size);
      if (rival.is_checked) {
        check_agreement(match, rival, count, in, out);
      }
      const std::string name = std::to_string(reporter.slots.size());
      double& best = times[match.job][match.degree][rival.name] = std::numeric_limits<double>::infinity();
      reporter.slots[name] = {&best, static_cast<double>(count * match.element_size) / match.values_per_unit};
      benchmark::RegisterBenchmark(name.c_str(),
                                   [=, &rival](benchmark::State& state) {
                                     for ([[maybe_unused]] auto iteration : state) {
                                       rival.run(in, out, count);
                                       benchmark::ClobberMemory();
                                     }
                                   })
          ->MinTime(0.0005)
          ->Repetitions(from_memory ? 5 : (match.job.starts_with("memory") ? 20 : 100));
    }
  }
  std::printf("All entries of %zu contests agree.\n", contests().size());
  if (chosen.check_only) {
    return;
  }

  benchmark::RunSpecifiedBenchmarks(&reporter);
  print_times(times);
  print_ratios(times, from_memory ? comparisons_from_memory() : comparisons());
  if (!chosen.csv.empty()) {
    write_csv(times, chosen.csv);
  }
}

} // namespace
} // namespace bench

int main(int argc, char** argv) {
  try {
    std::string interleave = "--benchmark_enable_random_interleaving=true";
    std::array<char*, 2> own_arguments{argv[0], interleave.data()};
    int own_count = 2;
    benchmark::Initialize(&own_count, own_arguments.data());
    bench::run(bench::parse(argc, argv));
  } catch (const std::exception& error) {
    std::fprintf(stderr, "bench: %s\n", error.what());
    return 1;
  }
}
