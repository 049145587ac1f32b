#include "core/foundation/random.h"
#include "core/navigation/beacons/beacon_net.h"
#include "core/navigation/beacons/crossing.h"
#include "core/navigation/features/joint_compatibility.h"
#include "core/navigation/features/submap.h"
#include "tests/harness/property.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

using namespace navigation;

class LandmarkMathsTest : public QObject {
    Q_OBJECT

    using Function = std::function<Eigen::VectorXd(const Eigen::VectorXd&)>;

    /// By central differences.
    static bool isJacobian(const Eigen::MatrixXd& jacobian, const Function& function, const Eigen::VectorXd& at) {
        constexpr double kStep = 1e-6;
        Eigen::MatrixXd numerical(jacobian.rows(), at.size());
        for (Eigen::Index column = 0; column < at.size(); ++column) {
            const Eigen::VectorXd step = Eigen::VectorXd::Unit(at.size(), column) * kStep;
            numerical.col(column) = (function(at + step) - function(at - step)) / (2 * kStep);
        }
        return (numerical - jacobian).cwiseAbs().maxCoeff() < 1e-5;
    }

    static Eigen::VectorXd drawn(Eigen::Index size, double reach, Random& random) {
        Eigen::VectorXd values(size);
        std::ranges::generate(values, [&] { return random.uniform(-reach, reach); });
        return values;
    }

    static Sighting drawSighting(Random& random) {
        return {
            .origin = drawn(2, 3, random), .range = random.uniform(5, 100), .bearing = radians(random.uniform(-3, 3))};
    }

    /// Five features, tied to each other and to an uncertain vehicle.
    static FeatureMap drawMap(Random& random) {
        Gaussian vehicle;
        vehicle.covariance.diagonal().setConstant(0.01);
        FeatureMap map(vehicle);
        for (int id = 0; id < 5; ++id) {
            map.filter().predict(
                Transition({.seconds = 1, .step = {2, 1, 0}, .stepVariance = 0.1, .turnVariance = 1e-3}));
            map.add({.ids = {FeatureId{id}}}, drawSighting(random), {0.2, 1e-3});
        }
        return map;
    }

    static Eigen::MatrixXd wholeCovariance(const JointGaussian& filter) {
        Elements all(filter.size());
        std::iota(all.begin(), all.end(), 0);
        return filter.covariance(all, all);
    }

private slots:
    void aSightingsJacobiansMatchNumericalOnes() {
        CENOTE_VERIFY_PROPERTY([](std::uint64_t seed) {
            Random random{seed};
            const Sighting seen = drawSighting(random);
            const LevelPose pose = drawn(3, 3, random);
            const Projection projected = project(seen, pose);
            RC_ASSERT(isJacobian(
                projected.byPose, [&](auto& at) { return project(seen, at).point; }, pose));
            const auto bySighting = [&](const Eigen::VectorXd& at) {
                return project({.origin = seen.origin, .range = at[0], .bearing = radians(at[1])}, pose).point;
            };
            RC_ASSERT(
                isJacobian(projected.bySighting, bySighting, Eigen::Vector2d(seen.range, seen.bearing.radians())));
            RC_ASSERT(expect(seen, pose, projected.point).innovation.norm() < 1e-9);

            const Eigen::Vector2d feature = projected.point + drawn(2, 2, random);
            const Expectation expected = expect(seen, pose, feature);
            RC_ASSERT(isJacobian(
                -expected.byPose, [&](auto& at) { return expect(seen, at, feature).innovation; }, pose));
            RC_ASSERT(isJacobian(
                -expected.byFeature, [&](auto& at) { return expect(seen, pose, at).innovation; }, feature));
        });
    }

    void aRangesJacobiansMatchNumericalOnes() {
        CENOTE_VERIFY_PROPERTY([](std::uint64_t seed) {
            Random random{seed};
            const BeaconRange range{.origin = drawn(2, 3, random)};
            const auto expectAt = [&](const Eigen::VectorXd& at) {
                return expect(range, Placement{{at[0], at[1], 5}, radians(at[2])}, at.segment<3>(3), at[6]);
            };
            Eigen::VectorXd at(7);
            at << drawn(3, 3, random), drawn(2, 200, random), 40, random.uniform(0.9, 1.1);
            const RangeExpectation expected = expectAt(at);
            Eigen::MatrixXd jacobian(1, 7);
            jacobian << expected.byPose, expected.byBeacon, expected.byScale;
            RC_ASSERT(isJacobian(
                jacobian, [&](auto& near) { return Eigen::Vector<double, 1>(expectAt(near).range); }, at));
        });
    }

    void theJacobiansOfMotionAndOfARootMatchNumericalOnes() {
        CENOTE_VERIFY_PROPERTY([](std::uint64_t seed) {
            Random random{seed};
            const Transition motion({.seconds = 1,
                                     .step = WorldVector(drawn(3, 2, random)),
                                     .steadyStep = drawn(2, 2, random),
                                     .headingSeconds = drawn(2, 1, random)});
            const State state = drawn(StateSize, 0.1, random);
            RC_ASSERT(isJacobian(
                motion.jacobianAt(state), [&](auto& at) { return motion.apply(at); }, state));

            const Eigen::Vector4d points = drawn(4, 10, random) + Eigen::Vector4d(0, 0, 30, 0);
            const auto rootAt = [](const Eigen::VectorXd& at) { return Root::between(at.head<2>(), at.tail<2>()); };
            RC_ASSERT(isJacobian(
                rootAt(points).byPoints, [&](auto& at) { return rootAt(at).pose; }, points));
        });
    }

    void anUpdateIsTheKalmanFiltersOwn() {
        CENOTE_VERIFY_PROPERTY([](std::uint64_t seed) {
            Random random{seed};
            JointGaussian filter = drawMap(random).filter();
            const Eigen::MatrixXd before = wholeCovariance(filter);
            const Linearised measured{{North, YawOffset, StateSize + 3},
                                      drawn(3, 1, random).transpose(),
                                      drawn(1, 1, random),
                                      Eigen::VectorXd::Ones(1)};
            Eigen::VectorXd slope = Eigen::VectorXd::Zero(filter.size());
            slope(measured.elements) = measured.jacobian.transpose();
            const Eigen::VectorXd tie = before * slope;
            const Eigen::VectorXd gain = tie / (slope.dot(tie) + 1);
            RC_ASSERT(filter.update(measured).isApprox(gain * measured.innovation[0], 1e-8));
            RC_ASSERT(wholeCovariance(filter).isApprox(before - gain * tie.transpose(), 1e-9));
        });
    }

    void removingAFeatureLeavesTheOthersAsTheyWere() {
        CENOTE_VERIFY_PROPERTY([](std::uint64_t seed) {
            Random random{seed};
            FeatureMap map = drawMap(random);
            std::vector<std::size_t> kept{0, 1, 2, 3};
            const std::size_t removed = random.below(4);
            kept[removed] = 4;
            const FeatureMap expected = map.part(kept);
            map.remove(removed);
            RC_ASSERT(map.filter().mean() == expected.filter().mean());
            RC_ASSERT(wholeCovariance(map.filter()) == wholeCovariance(expected.filter()));
            RC_ASSERT(map.find(FeatureId{4}) == removed);
        });
    }

    void rootShiftingMovesNothingAndIsNeverSurerOfTheRoot() {
        CENOTE_VERIFY_PROPERTY([](std::uint64_t seed) {
            Random random{seed};
            const FeatureMap map = drawMap(random);
            const WorldView plain(map, {});
            const WorldView shifted(map,
                                    plain.anchorAt(std::array<std::size_t, 2>{1, 3}, {FeatureId{1}, FeatureId{3}}));
            for (std::size_t feature = 0; feature < map.size(); ++feature) {
                RC_ASSERT((shifted.placeOf(feature) - map.placeOf(feature)).norm() < 1e-9);
                RC_ASSERT(shifted.covariance(feature, feature).determinant() > 0);
            }
            RC_ASSERT(shifted.covariance(1, 1).isApprox(map.covariance(1, 1), 1e-9));
        });
    }

    void jointCompatibilityUndoesWhatNearestNeighboursWouldGetWrong() {
        // Three posts in a row, all seen 0.7 m off by one error of the pose. Two are then nearest to the wrong post.
        const std::array posts{0.0, 1.0, 2.0};
        std::vector<Pairing> candidates;
        for (std::size_t seen = 0; seen < posts.size(); ++seen) {
            for (std::size_t known = 0; known < posts.size(); ++known) {
                candidates.push_back(
                    {seen, known, {posts.at(seen) + 0.7 - posts.at(known), 0}, 1.01 * Eigen::Matrix2d::Identity()});
            }
        }
        const Hypothesis best = bestHypothesis(
            candidates, [](auto, auto) -> Eigen::Matrix2d { return Eigen::Matrix2d::Identity(); }, 0.01);
        QCOMPARE(best.pairings.size(), 3U);
        for (const std::size_t index : best.pairings) {
            QCOMPARE(candidates[index].seen, candidates[index].known);
        }
    }

    void spheresCrossAtTheirPointWhateverTheOutliers() {
        CENOTE_VERIFY_PROPERTY([](std::uint64_t seed) {
            Random random{seed};
            const Eigen::Vector3d point(random.uniform(-300, 300), random.uniform(-300, 300), 0);
            std::vector<Sphere> spheres;
            for (int step = 0; step < 60; ++step) {
                const Eigen::Vector3d centre = directionOf<WorldFrame>(degrees(5 * step)) * 100;
                const bool isWild = step % 4 == 0;
                spheres.push_back(
                    {centre, isWild ? random.uniform(0, 900) : (centre - point).norm() + 0.3 * random.normal(), 0.09});
            }
            const Crossing crossing = cross(spheres, {}).value();
            RC_ASSERT(crossing.firm);
            RC_ASSERT((crossing.point - point).norm() < 2);
        });
    }
};

CENOTE_SUITE(LandmarkMathsTest)

} // namespace cenote::tests

#include "landmark_maths_test.moc"
