// Times the firmware's contest, and prints a line for each entry: kernel, degree, entry and nanoseconds.

#include "../../../examples/firmware/kernels/contest.hpp"

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <vector>

namespace {

struct timed {
  const char* name;
  std::size_t degree;
  const char* entry;
  contest::kernel* work;
  double least = 1e9;
};

contest::arrays memory;

double nanoseconds_of(contest::kernel* work) {
  constexpr int calls = 300;
  const auto start = std::chrono::steady_clock::now();
  for (int k = 0; k < calls; ++k) {
    memory.run(work);
  }
  return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count() / calls;
}

} // namespace

/// With any argument it only checks that the entries agree.
int main(int argc, char** /*argv*/) {
  bool agree = true;
  memory.fill();
  std::vector<timed> all;
  for (const contest::entry* one : {&contest::ours, &contest::plain, &contest::plain_fast_math}) {
    for_each_case(*one, [&](const char* name, std::size_t degree, contest::kernel* work, contest::kernel* reference) {
      if (!memory.agree(reference, work)) {
        std::printf("error: the results differ: %s %zu %s\n", name, degree, one->name);
        agree = false;
      }
      all.push_back({name, degree, one->name, work});
    });
  }
  if (argc > 1) {
    return agree ? 0 : 1;
  }
  // The least of many short samples, taken in turn. The first rounds also let the engine optimise.
  for (int round = 0; round < 200; ++round) {
    for (timed& one : all) {
      one.least = std::min(one.least, nanoseconds_of(one.work));
    }
  }
  for (const timed& one : all) {
    std::printf("%s %zu %s %.1f\n", one.name, one.degree, one.entry, one.least);
  }
}
