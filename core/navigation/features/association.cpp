#include "core/navigation/features/association.h"

namespace cenote::navigation {
namespace {

/// A sighting set against a feature.
struct Candidate {
    Pairing pairing;
    Expectation expected;
    Eigen::Matrix<double, 3, 2> poseWithFeature;
};

class Associator {
public:
    Associator(const FeatureMap& map, std::span<const Sighting> sightings, const SonarModel& sonar)
        : map_(map),
          sightings_(sightings),
          sonar_(sonar),
          pose_(map.filter().pose()),
          poseCovariance_(poseView() * map.filter().vehicle().covariance * poseView().transpose()),
          taken_(sightings.size()),
          doubtful_(sightings.size()) {}

    Assignment run() && {
        pairLabelled();
        pairUnlabelled(/*confirmed=*/true);
        pairUnlabelled(/*confirmed=*/false);
        for (std::size_t seen = 0; seen < sightings_.size(); ++seen) {
            if (!taken_[seen] && !doubtful_[seen]) {
                assignment_.strangers.push_back(seen);
            }
        }
        return std::move(assignment_);
    }

private:
    [[nodiscard]] Eigen::Matrix2d cross(const Candidate& one, const Candidate& other) const {
        const Expectation& left = one.expected;
        const Expectation& right = other.expected;
        return (left.byPose * poseCovariance_ + left.byFeature * one.poseWithFeature.transpose()) *
                   right.byPose.transpose() +
               (left.byPose * other.poseWithFeature +
                left.byFeature * map_.covariance(one.pairing.known, other.pairing.known)) *
                   right.byFeature.transpose();
    }

    [[nodiscard]] Candidate candidate(std::size_t seen, std::size_t known) const {
        Candidate made{{seen, known},
                       expect(sightings_[seen], pose_, map_.placeOf(known)),
                       map_.filter().poseCovarianceWith(FeatureMap::elementOf(known))};
        made.pairing.innovation = made.expected.innovation;
        made.pairing.covariance = cross(made, made);
        made.pairing.covariance.diagonal() += sonar_.varianceOf(sightings_[seen]);
        return made;
    }

    /// Cheaply, by a bound on the variance of the distance between them.
    [[nodiscard]] bool mayMeet(const Sighting& sighting, const Eigen::Vector2d& point, std::size_t known) const {
        const Eigen::Vector2d noise = sonar_.varianceOf(sighting);
        const double lever = std::pow(sighting.range + sighting.origin.norm(), 2);
        const double variance = noise.x() + lever * (noise.y() + poseCovariance_(2, 2)) +
                                poseCovariance_.diagonal().head<2>().sum() + map_.covariance(known, known).trace();
        return (map_.placeOf(known) - point).squaredNorm() < 3 * kSightingGate * variance;
    }

    void pairLabelled() {
        for (std::size_t seen = 0; seen < sightings_.size(); ++seen) {
            if (const auto known = sightings_[seen].label ? map_.find(*sightings_[seen].label) : std::nullopt) {
                accept(candidate(seen, *known).pairing);
            }
        }
    }

    [[nodiscard]] std::vector<Candidate> gated(bool confirmed) const {
        std::vector<Candidate> candidates;
        for (std::size_t seen = 0; seen < sightings_.size(); ++seen) {
            const Sighting& sighting = sightings_[seen];
            if (taken_[seen] || sighting.label) {
                continue;
            }
            const Eigen::Vector2d point = project(sighting, pose_).point;
            for (std::size_t known = 0; known < map_.size(); ++known) {
                if (map_[known].confirmed() == confirmed && mayMeet(sighting, point, known)) {
                    candidates.push_back(candidate(seen, known));
                }
            }
        }
        std::erase_if(candidates, [](const Candidate& one) { return !(one.pairing.distance() < kSightingGate); });
        return candidates;
    }

    void pairUnlabelled(bool confirmed) {
        const std::vector<Candidate> candidates = gated(confirmed);
        std::vector<Pairing> pairings;
        std::ranges::transform(candidates, std::back_inserter(pairings), &Candidate::pairing);
        const auto between = [&](std::size_t one, std::size_t other) {
            return cross(candidates[one], candidates[other]);
        };
        for (const std::size_t index : bestHypothesis(pairings, between, sonar_.density()).pairings) {
            accept(pairings[index]);
        }
        for (const Pairing& pairing : pairings) {
            const bool isFree = std::ranges::count(assignment_.pairings, pairing.known, &Pairing::known) == 0;
            if (confirmed && isFree && pairing.gain(sonar_.density()) > -kSightingGate / 4) {
                doubtful_[pairing.seen] = true;
            }
        }
    }

    void accept(const Pairing& pairing) {
        assignment_.pairings.push_back(pairing);
        taken_[pairing.seen] = true;
    }

    const FeatureMap& map_;
    std::span<const Sighting> sightings_;
    const SonarModel& sonar_;
    LevelPose pose_;
    Eigen::Matrix3d poseCovariance_;
    std::vector<bool> taken_;
    std::vector<bool> doubtful_; ///< Too like a confirmed feature to start a new one.
    Assignment assignment_;
};

} // namespace

Assignment associate(const FeatureMap& map, std::span<const Sighting> sightings, const SonarModel& sonar) {
    return Associator(map, sightings, sonar).run();
}

Linearised linearise(const FeatureMap& map, std::span<const Sighting> sightings, std::span<const Pairing> pairings,
                     const SonarModel& sonar) {
    const Eigen::Index rows = 2 * std::ssize(pairings);
    Linearised measured{JointGaussian::poseElements(), Eigen::MatrixXd::Zero(rows, 4 + rows), Eigen::VectorXd(rows),
                        Eigen::VectorXd(rows)};
    Eigen::Index row = 0;
    for (const Pairing& pairing : pairings) {
        const Sighting& sighting = sightings[pairing.seen];
        const Expectation expected = expect(sighting, map.filter().pose(), map.placeOf(pairing.known));
        const Eigen::Index element = FeatureMap::elementOf(pairing.known);
        measured.elements.insert(measured.elements.end(), {element, element + 1});
        measured.jacobian.block<2, 4>(row, 0) = expected.byPose * JointGaussian::poseByElements();
        measured.jacobian.block<2, 2>(row, 4 + row) = expected.byFeature;
        measured.innovation.segment<2>(row) = expected.innovation;
        measured.variance.segment<2>(row) =
            sonar.varianceOf(sighting) * std::max(1.0, pairing.distance() / kSightingGate);
        row += 2;
    }
    return measured;
}

} // namespace cenote::navigation
