#include "core/navigation/filter/resampling.h"
#include "tests/harness/property.h"
#include "tests/harness/suite.h"
#include "tests/navigation/trial.h"

namespace cenote::tests {

using namespace dive;
using namespace navigation;

class BudgetTest : public QObject {
    Q_OBJECT

private slots:
    void goodCountsApplyAndBadOnesAreRefused() {
        Trial trial(roomScenario());
        double seconds = 30;
        for (const int count : {500, 1, 40}) {
            trial.playTo(seconds).estimator->apply(Settings{.particles = count});
            QCOMPARE(trial.playTo(++seconds).estimate().particles, count);
            CENOTE_COMPARE_NEAR(trial.error(), 0, 0.2);
        }
        const auto refusal = [&](const Settings& settings) {
            return errorOf([&] { trial.estimator->apply(settings); });
        };
        CENOTE_VERIFY_CONTAINS(refusal({.particles = 123456}), "1 to 100000");
        CENOTE_VERIFY_CONTAINS(refusal({.particles = 0}), "1 to 100000");
        CENOTE_VERIFY_CONTAINS(refusal({.minParticles = 90, .maxParticles = 80}), "must not be above");
        QCOMPARE(trial.playTo(++seconds).estimate().particles, 40);
        QCOMPARE(trial.snapshot().settings.particles, 40);
    }

    void aTimeBudgetWeighsAShareAndDropsNoPing() {
        // No machine weighs 20,000 particles by their rays in a millisecond, and any weighs 100 in a minute.
        Settings settings{.budget = Budget::Time, .budgetMs = 1, .maxParticles = 20000, .weighting = Weighting::Range};
        Trial trial(roomScenario(), settings);
        const Snapshot hurried = trial.playTo(20).snapshot();
        QVERIFY(hurried.load.weighed > 0 && hurried.load.weighed < 10000);
        QCOMPARE(hurried.estimate.particles, 20000);
        QCOMPARE(hurried.pings, 21U);

        trial.estimator->apply(Settings{.budget = Budget::Time, .budgetMs = 60000, .maxParticles = 100});
        QCOMPARE(trial.playTo(25).snapshot().load.weighed, 100);
        CENOTE_COMPARE_NEAR(trial.error(), 0, 1);
    }

    void kldSamplingFollowsTheSpreadAndSaysWhenItCannot() {
        Settings settings{
            .budget = Budget::Kld, .budgetMs = 60000, .minParticles = 10, .maxParticles = 3000, .kldError = 0.2};
        Trial trial(roomScenario(), settings);
        const int settled = trial.playTo(40).estimate().particles;
        QVERIFY(settled > 10 && settled < 500);
        QCOMPARE(trial.events(), "");

        trial.estimator->apply(SetPose{0, 0, 5});
        QVERIFY(trial.playTo(42).estimate().particles > 2 * settled);

        settings.maxParticles = 12;
        settings.kldError = 0.01;
        trial.estimator->apply(settings);
        QCOMPARE(trial.playTo(45).estimate().particles, 12);
        CENOTE_VERIFY_CONTAINS(trial.events(), "the budget allows only 12");
    }

    void mapsThatOutgrowTheirMemoryGetFewerAndThenCoarser() {
        Trial trial(roomScenario(), {.particles = 30, .maxMaps = 30});
        const Snapshot before = trial.playTo(100).snapshot();
        trial.estimator->apply(
            Settings{.particles = 30, .memoryMb = static_cast<int>(before.load.mapBytes >> 20U) - 1, .maxMaps = 30});
        QVERIFY(trial.playTo(120).snapshot().load.maps < 30);
        CENOTE_VERIFY_CONTAINS(trial.events(), "the particles now share");

        trial.estimator->apply(Settings{.particles = 30, .memoryMb = 1, .maxMaps = 30});
        const Snapshot end = trial.playToEnd().snapshot();
        CENOTE_VERIFY_CONTAINS(trial.events(), "cells are now");
        QVERIFY(end.map.resolution() > before.map.resolution());
        QVERIFY(end.map.bytes() <= 1U << 20U);
        QVERIFY(end.estimate.quality == Quality::Good);
        CENOTE_COMPARE_NEAR(trial.error(), 0, 0.3);
    }

    void aNewResolutionRedrawsTheMap() {
        Trial trial(roomScenario());
        trial.playTo(60).estimator->apply(Settings{.particles = 16, .resolution = 0.25});
        const map::EvidenceGrid grid = trial.snapshot().map;
        QCOMPARE(grid.resolution(), 0.25);
        QVERIFY(grid.at(grid.cellAt({-5, 1, 3})) < 0);
        CENOTE_COMPARE_NEAR(trial.playTo(90).error(), 0, 0.2);
    }

    void resamplingGivesEachParticleItsShare() {
        CENOTE_VERIFY_PROPERTY([](std::uint16_t seed, std::uint8_t wanted) {
            Random random{seed};
            std::vector<Family> families(1, Family({std::vector<Particle>(20)}, map::EvidenceGrid()));
            for (int index = 0; index < 20; ++index) {
                families[0].cluster.particles[index] = {State::Constant(index), 1, 3 * random.normal()};
            }
            normaliseWeights(families);
            const std::vector<Particle> before = families[0].cluster.particles;
            regroup(families, 5);
            const int count = wanted + 1;
            resample(families, count, random);
            regroup(families, 1);

            RC_ASSERT(countParticles(families) == count);
            for (const Particle& parent : before) {
                const auto heirs = std::ranges::count(families[0].cluster.particles, parent.state, &Particle::state);
                RC_ASSERT(std::abs(static_cast<double>(heirs) - parent.weight * count) < 1);
            }
        });
    }

    void aCloudConditionsLikeOneKalmanFilter() {
        Gaussian belief;
        belief.set(North, 10, 2);
        belief.set(East, 0, 1);
        Random random{1};
        std::vector<Family> families{Family(Cluster::drawnFrom(belief, 20000, 0.5, random), map::EvidenceGrid())};
        families[0].cluster.condition(Observation::ofPair(North, {12, 1}, 1));
        normaliseWeights(families);
        const Gaussian after = families[0].cluster.gaussian();
        CENOTE_COMPARE_NEAR(after.mean[North], 11.6, 0.02);
        CENOTE_COMPARE_NEAR(after.mean[East], 0.5, 0.02);
        CENOTE_COMPARE_NEAR(after.covariance(North, North), 0.8, 0.02);
    }
};

CENOTE_SUITE(BudgetTest)

} // namespace cenote::tests

#include "budget_test.moc"
