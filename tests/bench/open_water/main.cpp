#include <cstdio>
#include <string>
#include <vector>

#include "tests/bench/open_water/sections.h"

int main(int argc, char** argv) try {
    std::setvbuf(stdout, nullptr, _IOLBF, 0);
    const std::vector<std::string> words(argv + 1, argv + argc);
    if (words.size() == 3 && words[0] == "consistency") {
        cenote::bench::measureConsistency(std::stoi(words[1]), std::stoi(words[2]));
    } else if (words.size() == 3 && words[0] == "cost") {
        cenote::bench::measureCost(std::stoi(words[1]), words[2]);
    } else {
        std::fputs("usage: open-water-bench consistency FIRST_SEED RUNS | cost HOURS PLOT.svg\n", stderr);
        return 2;
    }
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "open-water-bench: %s\n", error.what());
    return 1;
}
