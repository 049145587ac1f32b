#include "core/refine/patches.h"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <tbb/parallel_for.h>

#include "core/foundation/quantile.h"
#include "core/survey/neighbours.h"

namespace cenote::refine {
namespace {

using navigation::Beam;
using Terms = Eigen::Matrix<double, 6, 1>;

/// A patch's radius, in range noises. A scanning sonar's echoes lie close enough for smaller ones, which keep the
/// corners that tell of travel along a wall.
constexpr double kNoisesInRadius = 4;
constexpr double kNoisesInFlatRadius = 1.5;

constexpr std::size_t kFewestEchoes = 14;
constexpr std::size_t kMostEchoesFitted = 300;

/// As shares of the radius: the least that a patch's echoes must spread along it, and the most across.
constexpr double kLeastSpread = 0.2;
constexpr double kMostThickness = 0.9;

/// A fan hears a wall over a range of depths, so depth counts for less in telling which echoes are neighbours.
constexpr double kFlattening = 0.25;

/// Neighbouring echoes of a scanning sonar share their errors.
constexpr double kScannedEchoesPerPatch = 3;

/// A quadric, as heights along the normal over its tangent plane. Lengths are in radii.
struct Patch {
    [[nodiscard]] Eigen::Vector3d localOf(const Eigen::Vector3d& point) const {
        return axes.transpose() * (point - centre) / radius;
    }

    static Terms termsAt(const Eigen::Vector3d& local) {
        return {1, local[1], local[2], local[1] * local[1], local[1] * local[2], local[2] * local[2]};
    }

    [[nodiscard]] Eigen::Vector3d slopeAt(const Eigen::Vector3d& local) const {
        return axes * Eigen::Vector3d(1, -shape[1] - 2 * shape[3] * local[1] - shape[4] * local[2],
                                      -shape[2] - shape[4] * local[1] - 2 * shape[5] * local[2]);
    }

    Eigen::Vector3d centre;
    Eigen::Matrix3d axes; ///< The normal comes first.
    double radius = 0;
    Terms shape = Terms::Zero();
};

/// None unless the points are a sheet or, if `flat`, a line seen from above.
std::optional<Patch> planeThrough(const std::vector<Eigen::Vector3d>& points, double radius, bool flat) {
    Patch patch{.centre = Eigen::Vector3d::Zero(), .radius = radius};
    const auto count = static_cast<double>(points.size());
    for (const Eigen::Vector3d& point : points) {
        patch.centre += point / count;
    }
    Eigen::Matrix3d scatter = Eigen::Matrix3d::Zero();
    for (const Eigen::Vector3d& point : points) {
        scatter += (point - patch.centre) * (point - patch.centre).transpose() / (count * radius * radius);
    }
    if (flat) {
        scatter.row(2).setZero();
        scatter.col(2) << 0, 0, 2;
    }
    Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
    solver.computeDirect(scatter);
    patch.axes = solver.eigenvectors();
    const Eigen::Vector3d spreads = solver.eigenvalues().cwiseMax(0).cwiseSqrt();
    const bool isSheet = spreads[1] > kLeastSpread && spreads[0] < kMostThickness * spreads[1];
    return isSheet ? std::optional(patch) : std::nullopt;
}

void bend(Patch& patch, const std::vector<Eigen::Vector3d>& points, bool flat) {
    const Terms stiffness = 0.3 * (flat ? Terms(0, 0, 1e9, 1, 1e9, 1e9) : Terms(0, 0, 0, 1, 1, 1));
    for (int round = 0; round < 2; ++round) {
        Eigen::Matrix<double, 6, 6> information = (stiffness.array() + 1e-6).matrix().asDiagonal();
        Terms moment = Terms::Zero();
        for (const Eigen::Vector3d& point : points) {
            const Eigen::Vector3d local = patch.localOf(point);
            const Terms terms = Patch::termsAt(local);
            const double weight = 1 / (1 + std::pow(2 * (local[0] - terms.dot(patch.shape)), 2));
            information.noalias() += weight * terms * terms.transpose();
            moment += weight * local[0] * terms;
        }
        patch.shape = information.ldlt().solve(moment);
    }
}

/// The echoes of pencil beams, or those of a level fan.
class Cloud {
public:
    Cloud(const std::vector<Station>& stations, bool flat) : flat_(flat) {
        for (std::size_t station = 0; station < stations.size(); ++station) {
            const navigation::Placement placement = stations[station].placement();
            const navigation::BeamPlacer place(placement);
            const navigation::Ping& ping = stations[station].ping;
            for (std::size_t index = 0; index < ping.beams.size(); ++index) {
                if (ping.beams[index].seesWall() && ping.beams[index].flat == flat) {
                    const Beam beam = place(ping.beams[index]);
                    const double across = std::hypot(beam.width.radians() / 4, flat ? 0 : ping.tiltNoise.radians());
                    echoes_.push_back({{.station = station, .beam = index, .arm = beam.end() - placement.position},
                                       beam.direction,
                                       ping.rangeNoise,
                                       beam.range * across});
                    points_.emplace_back(beam.end().cwiseProduct(Eigen::Vector3d(1, 1, flat ? kFlattening : 1)));
                }
            }
        }
    }

    void addTo(Patches& all, double coarseness) const {
        if (echoes_.empty()) {
            return;
        }
        const std::vector<Patch> patches =
            fit((flat_ ? kNoisesInFlatRadius : kNoisesInRadius) * coarseness * echoes_.back().rangeNoise);
        std::vector<Eigen::Vector3d> centres;
        std::ranges::transform(patches, std::back_inserter(centres), &Patch::centre);
        const survey::Neighbours neighbours(std::move(centres));
        std::vector<std::optional<Contact>> contacts(patches.empty() ? 0 : echoes_.size());
        tbb::parallel_for(std::size_t{0}, contacts.size(), [&](std::size_t index) {
            const std::size_t nearest = neighbours.nearest(points_[index], 1).front().index;
            contacts[index] = contactOf(index, patches[nearest], all.count + nearest);
        });
        for (const std::optional<Contact>& contact : contacts) {
            if (contact) {
                all.contacts.push_back(*contact);
            }
        }
        all.count += patches.size();
        all.echoes += echoes_.size();
    }

private:
    struct Echo {
        Contact contact;
        WorldVector direction;
        double rangeNoise = 0;
        double sideNoise = 0;
    };

    /// Lays patches down one after another, each on the first echo that none covers yet.
    [[nodiscard]] std::vector<Patch> fit(double radius) const {
        const survey::Neighbours neighbours(points_);
        std::vector<Patch> patches;
        std::vector<bool> covered(points_.size());
        for (std::size_t seed = 0; seed < points_.size(); ++seed) {
            if (covered[seed]) {
                continue;
            }
            // Far walls are thinly sounded, and take wider patches.
            std::optional<Patch> patch = patchRound(neighbours, points_[seed], radius);
            patch = patch ? patch : patchRound(neighbours, points_[seed], 2 * radius);
            const Eigen::Vector3d centre = patch ? patch->centre : points_[seed];
            for (const auto& [index, square] : neighbours.within(centre, patch ? 0.9 * patch->radius : radius / 2)) {
                covered[index] = true;
            }
            if (patch) {
                patches.push_back(*patch);
            }
        }
        return patches;
    }

    [[nodiscard]] std::optional<Patch> patchRound(const survey::Neighbours& neighbours, Eigen::Vector3d centre,
                                                  double radius) const {
        std::optional<Patch> patch;
        std::vector<Eigen::Vector3d> near;
        // The second look is from the wall itself, and not from one noisy echo.
        for (int look = 0; look < 2; ++look) {
            const std::vector<survey::Neighbours::Found> found = neighbours.within(centre, radius);
            near.clear();
            for (std::size_t rank = 0; rank < found.size(); rank += found.size() / kMostEchoesFitted + 1) {
                near.push_back(points_[found[rank].index]);
            }
            patch = near.size() < kFewestEchoes ? std::nullopt : planeThrough(near, radius, flat_);
            if (!patch) {
                return std::nullopt;
            }
            centre -= patch->axes.col(0) * patch->axes.col(0).dot(centre - patch->centre);
        }
        patch->centre = centre;
        bend(*patch, near, flat_);
        return patch;
    }

    [[nodiscard]] std::optional<Contact> contactOf(std::size_t index, const Patch& patch, std::size_t number) const {
        const Eigen::Vector3d local = patch.localOf(points_[index]);
        if (local.norm() > 1.2) {
            return std::nullopt;
        }
        const Echo& echo = echoes_[index];
        const Eigen::Vector3d slope = patch.slopeAt(local);
        Contact contact = echo.contact;
        contact.patch = number;
        // One normal serves the whole patch, so that its offset can follow any shift of the whole dive exactly.
        contact.normal = WorldVector(patch.slopeAt({0, 0, 0}).normalized());
        contact.distance = (local[0] - Patch::termsAt(local).dot(patch.shape)) * patch.radius / slope.norm();
        const double square = std::pow(slope.normalized().dot(echo.direction), 2);
        contact.variance =
            echo.rangeNoise * echo.rangeNoise * std::max(square, 0.2) + echo.sideNoise * echo.sideNoise * (1 - square);
        contact.variance *= flat_ ? kScannedEchoesPerPatch : 1;
        return contact;
    }

    bool flat_;
    std::vector<Echo> echoes_;
    std::vector<Eigen::Vector3d> points_;
};

} // namespace

Patches::Patches(const std::vector<Station>& stations, double coarseness) {
    for (const bool flat : {false, true}) {
        Cloud(stations, flat).addTo(*this, coarseness);
    }
    std::ranges::stable_sort(contacts, {}, &Contact::station);
}

std::optional<double> Patches::medianDistance() const {
    if (2 * contacts.size() <= echoes) {
        return std::nullopt;
    }
    std::vector<double> distances(echoes, HUGE_VAL);
    std::ranges::transform(contacts, distances.begin(), [](const Contact& one) { return std::abs(one.distance); });
    return quantileOf(std::move(distances), 0.5);
}

} // namespace cenote::refine
