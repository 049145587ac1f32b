#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <numbers>

namespace cenote {

/// Random numbers named by a key, such as {seed, step, particle}. Work that draws from its own key gives the same
/// result on any number of threads. The generator is SplitMix64; the standard distributions are avoided because their
/// output differs between libraries.
class Random {
public:
    Random(std::initializer_list<std::uint64_t> key) {
        for (const std::uint64_t part : key) {
            state_ = bits() ^ part;
        }
    }

    std::uint64_t bits() {
        std::uint64_t mixed = state_ += 0x9E3779B97F4A7C15U;
        mixed = (mixed ^ (mixed >> 30U)) * 0xBF58476D1CE4E5B9U;
        mixed = (mixed ^ (mixed >> 27U)) * 0x94D049BB133111EBU;
        return mixed ^ (mixed >> 31U);
    }

    /// In [0, 1).
    double uniform() { return static_cast<double>(bits() >> 11U) * 0x1p-53; }
    double uniform(double low, double high) { return low + (high - low) * uniform(); }
    std::size_t below(std::size_t count) { return bits() % count; }
    bool chance(double probability) { return uniform() < probability; }

    /// Mean 0, standard deviation 1, by the Box-Muller transform.
    double normal() {
        const double radius = std::sqrt(-2.0 * std::log(1.0 - uniform()));
        return radius * std::cos(2.0 * std::numbers::pi * uniform());
    }

private:
    std::uint64_t state_ = 0;
};

} // namespace cenote
