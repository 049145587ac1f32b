#include "tests/control/manoeuvres.h"
#include "tests/harness/property.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

using namespace control;
using namespace simulation;

class AutopilotTest : public QObject {
    Q_OBJECT

    static Wrench anyWrench() {
        const auto part = [] { return static_cast<double>(*rc::gen::inRange(-3000, 3000)); };
        return {part(), part(), part(), part()};
    }

private slots:
    void theMixerKeepsTheDirectionOfAnyDemand() {
        CENOTE_VERIFY_PROPERTY([] {
            ThrustMixer mixer(stockVehicle("depthx").thrusters);
            const int failed = *rc::gen::inRange(-1, 6);
            if (failed >= 0) {
                mixer.setFailed(failed, true);
            }
            const Wrench wanted = anyWrench() / *rc::gen::element(1, 10, 100);
            const Eigen::VectorXd shares = mixer.mix(wanted);
            const Wrench given = mixer.wrenchOf(shares);
            const double most = shares.cwiseAbs().maxCoeff();
            RC_ASSERT(most <= 1.0);
            if (failed >= 0) {
                RC_ASSERT(shares[failed] == 0.0);
            }
            RC_ASSERT((given.normalized() - wanted.normalized()).norm() < 1e-9);
            RC_ASSERT(most == 1.0 || (given - wanted).norm() < 1e-6);
        });
    }

    void aVehicleThatCannotBeSteeredIsRefused() {
        dive::VehicleProfile vehicle = stockVehicle("bluerov2");
        vehicle.thrusters.resize(4);
        CENOTE_VERIFY_CONTAINS(errorOf([&] { Autopilot{vehicle}; }), "[[thruster]]");
        vehicle.thrusters.clear();
        CENOTE_VERIFY_CONTAINS(errorOf([&] { Autopilot{vehicle}; }), "[[thruster]]");
    }

    void aVelocityStepSettlesInFourSeconds() {
        for (int seed = 1; seed <= 3; ++seed) {
            CENOTE_COMPARE_NEAR(settlingSeconds("tank", seed), 0, 4);
        }
    }

    void aTurnKeepsItsRate() {
        for (const char* scenario : {"tank", "pond"}) {
            SimulatedVehicle vehicle = armedVehicle(scenario);
            keep(vehicle, {.turnRate = degrees(8)}, 8);
            const Angle before = vehicle.pose().attitude.yaw;
            keep(vehicle, {.turnRate = degrees(8)}, 10);
            CENOTE_COMPARE_NEAR((vehicle.pose().attitude.yaw - before).wrapped().degrees(), 80, 3);
        }
    }

    void aDemandBeyondTheThrustersWindsNothingUp() {
        SimulatedVehicle vehicle = armedVehicle("tank");
        keep(vehicle, {{3, 0, 0}}, 20);
        QVERIFY(vehicle.velocity().x() > 0.6);
        CENOTE_COMPARE_NEAR(keep(vehicle, {}, 30, 0.03), 0, 8);
    }

    void theOthersMakeUpForAFailedThruster() {
        SimulatedVehicle vehicle = armedVehicle("tank");
        vehicle.setFault(Fault::Thruster, true);
        keep(vehicle, {}, 2);
        CENOTE_COMPARE_NEAR(keep(vehicle, {{0.2, 0, 0}}, 30), 0, 5);
        CENOTE_COMPARE_NEAR(vehicle.pose().attitude.yaw.degrees(), 0, 3);
    }

    void aVehicleThatHearsNothingStops() {
        SimulatedVehicle vehicle = armedVehicle("tank");
        keep(vehicle, {{0.2, 0, 0}}, 10);
        vehicle.setFault(Fault::Tether, true);
        keep(vehicle, {{0.2, 0, 0}}, 6);
        CENOTE_COMPARE_NEAR(vehicle.velocity().norm(), 0, 0.02);
    }

    void aDisarmedVehicleDriftsUp() {
        SimulatedVehicle vehicle = armedVehicle("pond");
        vehicle.command(dive::Arming{false});
        keep(vehicle, {{0, 0, 0.3}}, 200);
        CENOTE_COMPARE_NEAR(vehicle.pose().position.z(), 0.1, 0.05);
    }
};

CENOTE_SUITE(AutopilotTest)

} // namespace cenote::tests

#include "autopilot_test.moc"
