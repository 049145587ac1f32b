#include "core/control/plan_check.h"
#include "core/control/routes/route_search.h"
#include "core/map/grid_writer.h"
#include "core/simulation/rehearsal.h"
#include "tests/control/sortie.h"
#include "tests/harness/property.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

using namespace control;
using namespace dive;

class RoutesTest : public QObject {
    Q_OBJECT

    /// A basin 30 m square and 10 m deep, with a pillar of 3 m radius in its middle.
    const simulation::World world_ = pillarWorld(30, 3, 10);
    const VehicleProfile vehicle_ = simulation::stockVehicle("depthx");
    const map::EvidenceGrid whole_ = chart([](const WorldVector&) { return true; });

    /// Nothing is known of the water to the east of the pillar.
    const map::EvidenceGrid western_ =
        chart([](const WorldVector& place) { return place.y() < 0 || std::abs(place.x()) > 4; });

    [[nodiscard]] map::EvidenceGrid chart(const std::function<bool(const WorldVector&)>& seen) const {
        map::EvidenceGrid grid(0.5);
        map::GridWriter writer(grid);
        for (int index = 0; index < 64 * 64 * 22; ++index) {
            const map::Cell cell{index % 64 - 32, index / 64 % 64 - 32, index / (64 * 64)};
            const double clearance = world_.clearanceAt(grid.centreOf(cell));
            if (clearance > -0.6 && seen(grid.centreOf(cell))) {
                writer.add(cell, clearance > 0 ? map::kSurestWater : map::kSurestWall);
            }
        }
        return grid;
    }

    [[nodiscard]] std::optional<std::vector<WorldVector>> search(const map::EvidenceGrid& map, const WorldVector& from,
                                                                 const WorldVector& to) const {
        return RouteSearch(Waters(map, vehicle_), from, to, RouteSearch::Rules::of(vehicle_, from, to)).finish();
    }

    [[nodiscard]] std::vector<Leg> legsOf(std::vector<Step> steps, const map::EvidenceGrid& map) const {
        const WorldVector start(-9, 0, 5);
        return checkPlan({std::move(steps)}, vehicle_, map, {start}, start);
    }

private slots:
    void anyTwoPlacesAreJoinedByOpenWater() {
        CENOTE_VERIFY_PROPERTY([this] {
            const auto anyPlace = [] {
                return directionOf<WorldFrame>(degrees(*rc::gen::inRange(0, 360))) * *rc::gen::inRange(7, 12) +
                       WorldVector(0, 0, *rc::gen::inRange(2, 7));
            };
            const WorldVector from = anyPlace();
            const WorldVector to = anyPlace();
            const std::vector<WorldVector> route = search(whole_, from, to).value();
            RC_ASSERT((route.front() - from).norm() + (route.back() - to).norm() == 0.0);
            for (const WorldVector& place : route) {
                RC_ASSERT(world_.clearanceAt(place) > 2.0);
            }
        });
    }

    void aRouteKeepsToKnownWater() {
        const std::vector<WorldVector> route = search(western_, {-9, 6, 5}, {9, 6, 5}).value();
        QVERIFY(std::ranges::any_of(route, [](const WorldVector& place) { return place.y() < -5; }));
        QVERIFY(
            !search(chart([](const WorldVector& place) { return std::abs(place.x()) > 4; }), {-9, 6, 5}, {9, 6, 5}));
    }

    void aStrayEchoBlocksNoWay() {
        map::EvidenceGrid map = whole_;
        map::GridWriter(map).set(map.cellAt({9, 0, 5}), map::kHit);
        QCOMPARE(Waters(map, vehicle_).roomAt({9, 0, 5}), Waters(map, vehicle_).roomy());
    }

    void aTrailDropsWhatWasGoneBackAlong() {
        Trail trail(0.5);
        for (int step = 0; step <= 160; ++step) {
            trail.extend({(100 - std::abs(step - 100)) / 10.0, 0.0, 3.0});
        }
        CENOTE_COMPARE_NEAR(trail.places().back().x(), 4, 0.5);
        QVERIFY(std::ranges::is_sorted(trail.places(), {}, [](const WorldVector& place) { return place.x(); }));
    }

    void legsHaveLengthHeadingAndTime() {
        const std::vector<Leg> legs = legsOf({Waypoint{-9, 8, 5}, Waypoint{-9, 8, 2, {}, 0.1}, Hold{25}}, whole_);
        QCOMPARE(legs[0].length, 8.0);
        CENOTE_COMPARE_NEAR(legs[0].heading->degrees(), 90, 1e-9);
        QVERIFY(!legs[1].heading);
        CENOTE_COMPARE_NEAR(legs[1].seconds, 30 + 10, 1e-9);
        QCOMPARE(legs[2].seconds, 25.0);
        QVERIFY(std::ranges::none_of(legs, [](const Leg& leg) { return leg.nearWall || leg.unknownWater; }));
    }

    void legsNearRockOrThroughUnknownWaterAreMarked() {
        const std::vector<Leg> legs = legsOf({Waypoint{-9, -4.5, 5}, Waypoint{9, -4.5, 5}, Waypoint{9, 9, 5},
                                              Waypoint{-9, 9, 5}, Waypoint{-9, 9, 400}, Waypoint{9, 9, 5}},
                                             western_);
        QVERIFY(!legs[0].nearWall && !legs[2].nearWall && !legs[2].unknownWater);
        QVERIFY(legs[1].nearWall);
        CENOTE_COMPARE_NEAR(legs[1].clearance.value(), 0.5, 0.35);
        QVERIFY(legs[3].unknownWater);
        CENOTE_VERIFY_CONTAINS(QString::fromStdString(legs[4].refusal), "below the vehicle's limit");
    }

    void wallWorkAndReturnAreLaidOutOnTheMap() {
        const std::vector<Leg> legs =
            legsOf({ApproachWall{2, {}, degrees(180)}, FollowWall{4, 1}, Waypoint{9, 9, 5}, Return()}, whole_);
        CENOTE_COMPARE_NEAR((legs[0].path.back() - WorldVector(-13, 0, 5)).norm(), 0, 0.6);
        CENOTE_COMPARE_NEAR((legs[1].path.back() - WorldVector(-13, -4, 6)).norm(), 0, 0.6);
        QVERIFY(!legs[0].nearWall && !legs[1].nearWall && !legs[3].nearWall);
        QVERIFY(legs[3].path.back().isApprox(WorldVector(-9, 0, 5)));
    }

    void aRehearsalFliesRoundMappedRockAndTellsWhatStopsIt() {
        const WorldVector start(-9, 0, 5);
        const auto flown = [&](const Waypoint& goal) {
            return simulation::rehearse({{goal}}, vehicle_, whole_, {start}, start);
        };
        const simulation::Rehearsal round = flown({9, 0, 5});
        QVERIFY2(round.finished && !round.touched, round.outcome.c_str());
        CENOTE_COMPARE_NEAR((round.track.back().pose.position - WorldVector(9, 0, 5)).norm(), 0, 0.3);
        QVERIFY(round.nearest > 1.7);

        const simulation::Rehearsal walled = flown({-30, 0, 5});
        QVERIFY(!walled.finished && !walled.touched);
        CENOTE_VERIFY_CONTAINS(QString::fromStdString(walled.outcome), "The plan stopped at step 1.");
    }
};

CENOTE_SUITE(RoutesTest)

} // namespace cenote::tests

#include "routes_test.moc"
