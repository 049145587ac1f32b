#include "core/navigation/sonar/echo_picking.h"

#include "core/foundation/random.h"
#include "tests/harness/property.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

using namespace dive;
using namespace navigation;

class EchoPickingTest : public QObject {
    Q_OBJECT

    static constexpr double kBinAndAHalf = 0.15;

    struct Target {
        double range = 0;
        double loudness = 120;
        double length = 0.5;
    };

    /// A head that steps round, and hears its own ringing and speckle beside any targets.
    struct Head {
        std::optional<double> fire(const std::vector<Target>& targets) {
            angle += step;
            ScanReading scan{angle, range, std::vector<std::uint8_t>(bins)};
            for (std::size_t bin = 0; bin < bins; ++bin) {
                const double at = (static_cast<double>(bin) + 0.5) * range / static_cast<double>(bins);
                double level = 230 * std::exp(-2 * at) + random.uniform(0, 20);
                for (const Target& target : targets) {
                    level += at > target.range && at < target.range + target.length ? target.loudness : 0;
                }
                level = thresholded ? 255 * std::floor(level / 100) : gain * level;
                scan.bins[bin] = static_cast<std::uint8_t>(std::min(level, 255.0));
            }
            return picker.take(scan);
        }

        /// What the last of several beams gives; zero for nothing.
        double dwell(const std::vector<Target>& targets, int beams = 5) {
            for (int beam = 1; beam < beams; ++beam) {
                fire(targets);
            }
            return fire(targets).value_or(0);
        }

        double range = 20;
        std::size_t bins = 200;
        double gain = 1;
        bool thresholded = false;
        Angle step = degrees(1.8);
        Angle angle;
        Random random{1};
        EchoPicker picker{VehicleProfile()};
    };

private slots:
    void theEchoIsTheWallsNearEdgeWhateverTheSetup() {
        CENOTE_VERIFY_PROPERTY([](std::uint16_t seed, bool thresholded, bool anticlockwise) {
            Random random{seed};
            Head head{.range = random.uniform(10, 60),
                      .bins = 200 + random.below(1000),
                      .gain = random.uniform(0.4, 2),
                      .thresholded = thresholded,
                      .step = degrees(random.uniform(0.9, 3.6) * (anticlockwise ? -1 : 1))};
            const double wall = random.uniform(0.25, 0.9) * head.range;
            const double length = head.range / 40;
            const double found = head.dwell({{wall, 120, length}, {2 * wall, 50, length}});
            RC_ASSERT(std::abs(found - wall) < head.range / 100);
        });
    }

    void ringingAndSpeckleAreNoWall() {
        for (const double gain : {0.5, 1.0, 3.0}) {
            Head head{.gain = gain};
            for (int beam = 0; beam < 400; ++beam) {
                QVERIFY(!head.fire({}));
            }
        }
    }

    void aFishDoesNotHideTheWall() {
        Head head;
        head.dwell({{12}});
        for (int beam = 0; beam < 2; ++beam) {
            CENOTE_COMPARE_NEAR(head.fire({{4, 200}, {12}}).value_or(0), 12, kBinAndAHalf);
        }
        head.dwell({});
        QVERIFY(!head.fire({{4, 200}}) && !head.fire({{4, 200}}));
    }

    void aGhostAsLoudAsItsWallIsPassedOver() { CENOTE_COMPARE_NEAR(Head().dwell({{6}, {12, 140}}), 6, kBinAndAHalf); }

    void theSurfaceAndTheBottomAreNoWall() {
        Head head;
        head.picker.take(DepthReading{3});
        head.picker.take(VelocityReading{.bottomLock = true, .altitude = 5});
        const std::vector<Target> allRound{{3}, {5}, {11, 60, 6}};
        QCOMPARE(head.dwell(allRound, 200), 0);
        std::vector<Target> withWall = allRound;
        withWall.push_back({14, 70});
        CENOTE_COMPARE_NEAR(head.dwell(withWall), 14, kBinAndAHalf);
    }

    void aRoundTankIsAWall() {
        Head head;
        head.picker.take(DepthReading{3});
        CENOTE_COMPARE_NEAR(head.dwell({{8}}, 500), 8, kBinAndAHalf);
    }

    void eachBeamIsScaledByItsOwnRange() {
        Head head;
        head.dwell({{7}}, 100);
        for (const double range : {10.0, 20.0, 10.0, 30.0}) {
            head.range = range;
            CENOTE_COMPARE_NEAR(head.fire({{7}}).value_or(0), 7, 0.15);
        }
    }

    void beamsFarApartAreTakenEachAlone() {
        Head head{.step = degrees(30)};
        head.fire({});
        for (const double wall : {5.0, 15.0, 9.0}) {
            CENOTE_COMPARE_NEAR(head.fire({{wall}}).value_or(0), wall, kBinAndAHalf);
        }
    }

    void anyBytesGiveAnEchoWithinReachOrNone() {
        CENOTE_VERIFY_PROPERTY([](const std::vector<std::vector<std::uint8_t>>& beams, std::uint16_t centimetres) {
            EchoPicker picker{VehicleProfile()};
            Angle angle;
            for (const std::vector<std::uint8_t>& bins : beams) {
                for (int repeat = 0; repeat < 5; ++repeat) {
                    const ScanReading scan{angle += degrees(31), centimetres / 100.0, bins};
                    const std::optional<double> echo = picker.take(scan);
                    RC_ASSERT((!echo || (*echo > 0 && *echo <= scan.range)));
                }
            }
        });
    }
};

CENOTE_SUITE(EchoPickingTest)

} // namespace cenote::tests

#include "echo_picking_test.moc"
