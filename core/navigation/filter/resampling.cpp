#include "core/navigation/filter/resampling.h"

#include <algorithm>
#include <limits>
#include <queue>

namespace cenote::navigation {

double normaliseWeights(std::vector<Family>& families) {
    // A floor keeps every cluster's mean defined.
    constexpr double kLeastWeight = 1e-100;
    double best = std::numeric_limits<double>::lowest();
    for (const Family& family : families) {
        for (const Particle& particle : family.cluster.particles) {
            best = std::max(best, particle.logLikelihood);
        }
    }
    double total = 0;
    for (Family& family : families) {
        for (Particle& particle : family.cluster.particles) {
            particle.weight = std::max(kLeastWeight, particle.weight * std::exp(particle.logLikelihood - best));
            particle.logLikelihood = 0;
            total += particle.weight;
        }
    }
    double squares = 0;
    for (Family& family : families) {
        for (Particle& particle : family.cluster.particles) {
            particle.weight /= total;
            squares += particle.weight * particle.weight;
        }
    }
    return 1 / squares;
}

void resample(std::vector<Family>& families, int count, Random& random) {
    // The first tooth of the comb keeps clear of the ends, where rounding could lose or add a particle.
    double untilTooth = random.uniform(1e-6, 1 - 1e-6);
    for (Family& family : families) {
        std::vector<Particle> drawn;
        drawn.reserve(family.cluster.particles.size());
        for (const Particle& particle : family.cluster.particles) {
            for (untilTooth -= particle.weight * count; untilTooth < 0; untilTooth += 1) {
                drawn.push_back({particle.state, 1.0 / count});
            }
        }
        family.cluster.particles = std::move(drawn);
    }
    std::erase_if(families, [](const Family& family) { return family.cluster.particles.empty(); });
}

void regroup(std::vector<Family>& families, std::size_t count) {
    if (families.size() > count) {
        std::ranges::stable_sort(families, std::greater(), [](const Family& one) { return one.cluster.weight(); });
        std::vector<Particle>& heirs = families.front().cluster.particles;
        for (; families.size() > count; families.pop_back()) {
            const std::vector<Particle>& orphans = families.back().cluster.particles;
            heirs.insert(heirs.end(), orphans.begin(), orphans.end());
        }
    }
    std::priority_queue<std::pair<std::size_t, std::size_t>> largest;
    const auto enter = [&](std::size_t index) { largest.emplace(families[index].cluster.particles.size(), index); };
    for (std::size_t index = 0; index < families.size(); ++index) {
        enter(index);
    }
    while (families.size() < count && largest.top().first > 1) {
        const std::size_t index = largest.top().second;
        largest.pop();
        families.push_back(families[index].splitOff());
        enter(index);
        enter(families.size() - 1);
    }
}

int kldBound(const std::vector<Family>& families, double binWidth, double error) {
    constexpr Angle kYawBin = degrees(2);
    constexpr double kQuantile = 2.326;
    std::vector<std::array<double, 4>> bins;
    for (const Family& family : families) {
        for (const Particle& particle : family.cluster.particles) {
            const Eigen::Vector3d place = (particle.state.head<3>() / binWidth).array().round();
            bins.push_back(
                {place.x(), place.y(), place.z(), std::round(particle.state[YawOffset] / kYawBin.radians())});
        }
    }
    std::ranges::sort(bins);
    const auto freedom = static_cast<double>(std::unique(bins.begin(), bins.end()) - bins.begin() - 1);
    if (freedom == 0) {
        return 1;
    }
    // The Wilson-Hilferty form of the chi-square quantile.
    const double spread = 2 / (9 * freedom);
    return static_cast<int>(std::ceil(freedom / (2 * error) * std::pow(1 - spread + std::sqrt(spread) * kQuantile, 3)));
}

int countParticles(const std::vector<Family>& families) {
    std::size_t count = 0;
    for (const Family& family : families) {
        count += family.cluster.particles.size();
    }
    return static_cast<int>(count);
}

} // namespace cenote::navigation
