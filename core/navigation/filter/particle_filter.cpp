#include "core/navigation/filter/particle_filter.h"

#include <tbb/parallel_for.h>

#include "core/navigation/filter/resampling.h"
#include "core/navigation/filter/weighting.h"
#include "core/navigation/sonar/wall_plane.h"

namespace cenote::navigation {
namespace {

/// A ping waits to be drawn, so that a family is not scored against what it has just drawn itself: at least this many
/// frames, and then until the vehicle has moved some windows, or the longest wait is over.
constexpr std::size_t kShortestWait = 10;
constexpr std::size_t kLongestWait = 50;
constexpr double kWindowsToMove = 3;

/// With planes, half of any uncertainty stays in the Kalman filters. The other weightings cannot update those.
constexpr double kSampledShare = 0.5;

constexpr std::size_t kYoungPings = 40;

/// Under a deadline the clock is read after this many families.
constexpr std::size_t kBatch = 4;

BeamScores weighFamily(Family& family, const Ping& ping, const FormedScan& scan, dive::Weighting weighting,
                       bool mapIsYoung) {
    switch (weighting) {
    case dive::Weighting::Range:
        return weighByRange(family, ping);
    case dive::Weighting::Correlation:
        return weighByCorrelation(family, ping);
    default:
        break;
    }
    BeamScores scores = weighByPlanes(family, ping, mapIsYoung);
    if (!scan.empty()) {
        weighByScan(family, scan, ping, mapIsYoung, scores);
    }
    return scores;
}

/// Each family's scores have one column for all its particles, or one for each.
void addScores(std::vector<Family>& families, const std::vector<BeamScores>& scores) {
    std::vector<Eigen::Index> starts{0};
    for (const BeamScores& own : scores) {
        starts.push_back(starts.back() + own.cols());
    }
    BeamScores all(scores.front().rows(), starts.back());
    for (std::size_t index = 0; index < families.size(); ++index) {
        all.middleCols(starts[index], scores[index].cols()) = scores[index];
    }
    const Eigen::VectorXd totals = totalsOf(all);
    for (std::size_t index = 0; index < families.size(); ++index) {
        Eigen::Index column = starts[index];
        for (Particle& particle : families[index].cluster.particles) {
            particle.logLikelihood += totals[column];
            column = std::min(column + 1, starts[index + 1] - 1);
        }
    }
}

} // namespace

ParticleFilter::ParticleFilter(const Gaussian& start, const map::EvidenceGrid& prior, int seed)
    : families_{Family({{{start.mean}}, start.covariance}, prior)}, seed_(seed) {}

void ParticleFilter::restart(const Gaussian& belief, int count, bool pathFollows) {
    Random random = randomFor(Draw::Restart);
    families_ = {families_[heaviest()]};
    families_.front().jumpTo(Cluster::drawnFrom(belief, count, sampledShare(), random), pathFollows);
    effectiveCount_ = count;
}

void ParticleFilter::setWalls(const map::EvidenceGrid& walls, std::size_t frame) {
    for (Family& family : families_) {
        family.walls = walls;
    }
    drawnFrames_ = frame;
}

void ParticleFilter::predict(const Transition& transition) {
    const double share = countParticles(families_) > 1 ? sampledShare() : 0;
    tbb::parallel_for(std::size_t{0}, families_.size(), [&](std::size_t index) {
        Random random = randomFor(Draw::Predict, index);
        families_[index].predict(transition, share, random);
    });
}

void ParticleFilter::observe(const Observation& observation) {
    for (Family& family : families_) {
        family.cluster.condition(observation);
    }
    effectiveCount_ = normaliseWeights(families_);
}

int ParticleFilter::weigh(const Ping& ping, const FormedScan& scan, const Deadline& deadline,
                          std::optional<std::size_t> recalled) {
    if (deadline) {
        Random random = randomFor(Draw::Order);
        for (std::size_t left = families_.size(); left > 1; --left) {
            std::swap(families_[left - 1], families_[random.below(left)]);
        }
    }
    const bool mapIsYoung = pings_++ < kYoungPings;
    std::vector<BeamScores> scores;
    do {
        const std::size_t first = scores.size();
        scores.resize(deadline ? std::min(first + kBatch, families_.size()) : families_.size());
        tbb::parallel_for(first, scores.size(), [&](std::size_t index) {
            scores[index] = weighFamily(families_[index], ping, scan, weighting_, mapIsYoung);
        });
    } while (scores.size() < families_.size() &&
             (recalled ? scores.size() < *recalled : std::chrono::steady_clock::now() < *deadline));

    families_.erase(families_.begin() + std::ssize(scores), families_.end());
    addScores(families_, scores);
    effectiveCount_ = normaliseWeights(families_);
    return countParticles(families_);
}

void ParticleFilter::resample(int count) {
    const bool resized = count != countParticles(families_);
    if (!resized && effectiveCount_ >= count / 2.0) {
        return;
    }
    const State before = resized ? belief().mean : State::Zero();
    Random random = randomFor(Draw::Resample);
    navigation::resample(families_, count, random);
    if (resized) {
        const State shift = before - belief().mean;
        for (Family& family : families_) {
            for (Particle& particle : family.cluster.particles) {
                particle.state += shift;
            }
        }
    }
}

void ParticleFilter::update(const Logbook& logbook, bool anchored) {
    frames_ = logbook.size();
    std::vector<std::pair<std::size_t, const Ping*>> due;
    for (const Frame& frame : logbook.frames().since(drawnFrames_)) {
        if (frame.ping && logbook.isMapped(drawnFrames_)) {
            const double moved = (logbook.frames().back().reckoned - frame.reckoned).norm();
            const bool leftBehind =
                moved > kWindowsToMove * planeWindow(families_.front().walls, frame.ping->rangeNoise);
            // The first pings are drawn sooner: until there is a map, nothing holds the vehicle to its start.
            const std::size_t wait = std::min(pings_ / 3, leftBehind ? kShortestWait : kLongestWait);
            if (drawnFrames_ + wait >= frames_) {
                break;
            }
            due.emplace_back(drawnFrames_, frame.ping.get());
        }
        ++drawnFrames_;
    }
    tbb::parallel_for(std::size_t{0}, families_.size(), [&](std::size_t index) {
        families_[index].record(anchored);
        for (const auto& [frame, ping] : due) {
            families_[index].drawWalls(frame, *ping, weighting_ != dive::Weighting::Planes);
        }
    });
}

void ParticleFilter::regroup(std::size_t maps) {
    navigation::regroup(families_, maps);
}

Gaussian ParticleFilter::belief() const {
    const std::vector<double> weights = mainWeights();
    std::vector<Gaussian> parts;
    parts.reserve(families_.size());
    Gaussian whole;
    for (std::size_t index = 0; index < families_.size(); ++index) {
        parts.push_back(families_[index].cluster.gaussian());
        whole.mean += weights[index] * parts.back().mean;
    }
    for (std::size_t index = 0; index < families_.size(); ++index) {
        const State offset = parts[index].mean - whole.mean;
        whole.covariance +=
            families_[index].cluster.weight() * (parts[index].covariance + offset.lazyProduct(offset.transpose()));
    }
    return whole;
}

std::vector<Placement> ParticleFilter::bestPath() const {
    const std::vector<double> weights = mainWeights();
    const std::vector<Placement> first = smoothed(families_[heaviest()].path().all());
    std::vector<Placement> best = first;
    for (std::size_t index = 0; index < families_.size(); ++index) {
        const std::vector<Placement> own = smoothed(families_[index].path().all());
        for (std::size_t frame = 0; frame < own.size(); ++frame) {
            best[frame].position += (own[frame].position - first[frame].position) * weights[index];
            best[frame].turn += (own[frame].turn - first[frame].turn).wrapped() * weights[index];
        }
    }
    return best;
}

Random ParticleFilter::randomFor(Draw purpose, std::size_t family) const {
    return {static_cast<std::uint64_t>(seed_), frames_, static_cast<std::uint64_t>(purpose), family};
}

double ParticleFilter::sampledShare() const {
    return weighting_ == dive::Weighting::Planes ? kSampledShare : 1;
}

std::size_t ParticleFilter::heaviest() const {
    const auto weightOf = [](const Family& family) { return family.cluster.weight(); };
    return std::ranges::max_element(families_, {}, weightOf) - families_.begin();
}

std::vector<double> ParticleFilter::mainWeights() const {
    const Family& chief = families_[heaviest()];
    const Eigen::Vector2d centre = chief.cluster.mean().head<2>();
    const double radius =
        5 * majorSigma(chief.cluster.placementCovariance().topLeftCorner<2, 2>()) + 3 * chief.walls.resolution();
    std::vector<double> weights;
    weights.reserve(families_.size());
    double total = 0;
    for (const Family& family : families_) {
        weights.push_back((family.cluster.mean().head<2>() - centre).norm() <= radius ? family.cluster.weight() : 0);
        total += weights.back();
    }
    for (double& weight : weights) {
        weight /= total;
    }
    return weights;
}

} // namespace cenote::navigation
