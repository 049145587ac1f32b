// libFuzzer's entry points. CENOTE_FUZZ_TARGET names the target, and its seeds are written into CENOTE_FUZZ_CORPUS.

#include <fstream>
#include <iostream>

#include "tests/fuzz/targets.h"

namespace {

cenote::fuzz::Target chosen;

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
    const char* name = std::getenv("CENOTE_FUZZ_TARGET");
    const char* corpus = std::getenv("CENOTE_FUZZ_CORPUS");
    for (const cenote::fuzz::Target& target : cenote::fuzz::allTargets()) {
        if (name == nullptr) {
            std::cout << target.name << '\n';
        } else if (target.name == name) {
            chosen = target;
        }
    }
    if (chosen.run == nullptr) {
        std::exit(name == nullptr ? 0 : 2);
    }
    int count = 0;
    for (const std::string& seed : corpus != nullptr ? chosen.seeds() : std::vector<std::string>()) {
        std::ofstream(std::filesystem::path(corpus) / ("seed-" + std::to_string(++count)), std::ios::binary) << seed;
    }
    return 0;
}

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    chosen.run({reinterpret_cast<const char*>(data), size});
    return 0;
}
