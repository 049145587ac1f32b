#include <QSignalSpy>

#include "app/session/player.h"
#include "core/simulation/flight.h"
#include "core/simulation/stock.h"
#include "tests/harness/suite.h"
#include "tests/session/scripted_dive.h"

namespace cenote::tests {

class FlyingTest : public QObject {
    Q_OBJECT

    static std::shared_ptr<session::Replay> flying(std::vector<dive::Step> steps) {
        simulation::Scenario scenario = simulation::stockScenario("tank");
        scenario.plan = {std::move(steps)};
        return std::make_shared<session::Replay>(std::make_unique<simulation::Flight>(std::move(scenario)),
                                                 session::Setup{.settings = {.particles = 16, .resolution = 0.5}});
    }

private slots:
    void lookingBackDoesNotChangeTheFlight() {
        const std::vector<dive::Step> steps{dive::Waypoint{3, 0, 5}, dive::Waypoint{0, 3, 4}};
        const auto straight = flying(steps);
        straight->moveTo(timeAt(50));

        const auto revisited = flying(steps);
        for (const double seconds : {30, 10, 20, 50}) {
            revisited->moveTo(timeAt(seconds));
        }
        QVERIFY(straight->frame().truth->back().pose.position == revisited->frame().truth->back().pose.position);
        QVERIFY(straight->frame().snapshot.estimate.pose.position ==
                revisited->frame().snapshot.estimate.pose.position);
    }

    void aSimulatedDiveEndsWithItsPlan() {
        const auto replay = flying({dive::Waypoint{1, 0, 3}});
        replay->moveTo(timeAt(1000));
        QVERIFY(replay->atEnd());
        QVERIFY(replay->now() < timeAt(40));
        QVERIFY(replay->frame().pilot->planState == control::PlanState::Finished);
    }

    void wallWorkRaisesNoAlarmForTheWallThatWasAskedFor() {
        const auto replay = flying({dive::Waypoint{4, 0, 5}, dive::ApproachWall{2}, dive::Hold{10}});
        replay->moveTo(timeAt(1000));
        CENOTE_COMPARE_NEAR(replay->frame().truth->back().pose.position.head<2>().norm(), 6.4, 0.15);
        QVERIFY(replay->frame().log.episodes.empty());
    }

    void anOrderBringsTheViewBackToThePresent() {
        session::Player player;
        player.load(flying({dive::Hold{100}}));
        player.seek(timeAt(30));
        QVERIFY(eventually([&] { return player.upToDate(); }));
        player.seek(timeAt(5));
        QVERIFY(eventually([&] { return player.upToDate(); }));
        player.order(control::Action::Hold);
        QVERIFY(eventually([&] { return player.upToDate(); }));
        QVERIFY(player.frame()->now >= timeAt(30));
        QVERIFY(player.frame()->pilot->planState == control::PlanState::Paused);
    }

    void aReplayTakesNoOrderAndNoFault() {
        session::Player player;
        const QSignalSpy refused(&player, &session::Player::refused);
        player.load(std::make_shared<session::Replay>(ScriptedDive::basin().source(), session::Setup()));
        player.order(control::Action::Arm);
        player.setFault(simulation::Fault::Leak, true);
        QVERIFY(eventually([&] { return refused.size() == 2; }));
        CENOTE_VERIFY_CONTAINS(refused[0][0].toString(), "A replay cannot command a vehicle");
        CENOTE_VERIFY_CONTAINS(refused[1][0].toString(), "only a simulated dive");
    }
};

CENOTE_SUITE(FlyingTest)

} // namespace cenote::tests

#include "flying_test.moc"
