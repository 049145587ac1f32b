#include "core/map/census.h"
#include "core/refine/refinement.h"
#include "core/simulation/simulator.h"
#include "tests/cli/program.h"

namespace cenote::tests {

class RefineTest : public QObject {
    Q_OBJECT

    /// Twice round a room, with a DVL whose scale is 4 % out.
    static simulation::Scenario laps(bool scanning) {
        simulation::Route route({-4, -2, 3});
        for (int corner = 1; corner <= 8; ++corner) {
            route.spinTo({(corner + 1) % 4 < 2 ? -4.0 : 4.0, corner % 4 < 2 ? -2.0 : 2.0, 3}, 0.2, degrees(3));
        }
        simulation::Scenario scenario{.world = simulation::boxWorld(16, 10, 7), .route = route};
        scenario.vehicle.noise.velocityScale = 0.03;
        scenario.errors.velocityScale = 0.04;
        if (scanning) {
            scenario.vehicle.beams.clear();
            scenario.sensing.scanningRange = 20;
        }
        return scenario;
    }

    static refine::Refinement refined(dive::Source& source, const std::vector<TimedPose>& track) {
        return refine::refineDive(source.description().vehicle, [&] { return source.next(); }, {track, 0.25});
    }

private slots:
    void aLoopThatTheFilterMissedIsClosed_data() {
        QTest::addColumn<bool>("scanning");
        QTest::newRow("array") << false;
        QTest::newRow("scanning sonar") << true;
    }

    void aLoopThatTheFilterMissedIsClosed() {
        QFETCH(bool, scanning);
        const auto source = simulation::simulate(laps(scanning));
        const std::vector<TimedPose> truth = source->truth();
        std::vector<TimedPose> drifted = truth;
        for (TimedPose& at : drifted) {
            at.pose.position += WorldVector(1.2, -0.8, 0) * source->description().shareAt(at.time);
        }
        const refine::Refinement result = refined(*source, drifted);
        QVERIFY(result.improved && result.residualAfter < result.residualBefore.value_or(1));
        for (const auto& [time, pose] : result.site.track) {
            CENOTE_COMPARE_NEAR((pose.position - survey::poseAt(truth, time).position).norm(), 0, 0.25);
        }
        CENOTE_COMPARE_NEAR(result.calibration.scale, 0.04, 0.012);
    }

    void withoutEchoesTheFiltersTrackIsKept() {
        simulation::Scenario scenario = laps(false);
        scenario.vehicle.beams.clear();
        const auto source = simulation::simulate(scenario);
        const refine::Refinement result = refined(*source, source->truth());
        QVERIFY(!result.improved && !result.residualAfter);
        QVERIFY(result.site.track.back().pose.position == source->truth().back().pose.position);
    }

    void echoesFromWhileThePositionWasLostDrawNoWall() {
        const auto wallsBeyondTheRoom = [](bool told) {
            const auto source = simulation::simulate(laps(false));
            refine::FirstPass first{source->truth(), 0.25};
            const navigation::Stretch lost{first.track.back().time - std::chrono::seconds(60), first.track.back().time};
            first.lost.assign(told ? 1 : 0, lost);
            const auto next = [&] {
                std::optional<dive::Measurement> taken = source->next();
                auto* beam = taken ? std::get_if<dive::RangeReading>(&taken->reading) : nullptr;
                // The vehicle is in a far larger room, as is noticed some pings later.
                if (beam != nullptr && taken->time > lost.from - std::chrono::seconds(10)) {
                    beam->range = 50;
                }
                return taken;
            };
            const map::EvidenceGrid grid = refineDive(source->description().vehicle, next, first).site.grid;
            return grid.centreOf(takeCensus(grid).walls.value().highest).x() > 25;
        };
        QVERIFY(wallsBeyondTheRoom(false));
        QVERIFY(!wallsBeyondTheRoom(true));
    }

    void lostStretchesEndWhereThePositionIsFound() {
        using enum navigation::Quality;
        History<navigation::Estimate> track;
        for (const navigation::Quality quality : {Good, Lost, Lost, Uncertain, Good, Lost}) {
            track.append({.time = timeAt(static_cast<double>(track.size())), .quality = quality});
        }
        const std::vector<navigation::Stretch> lost = lostStretchesOf(track);
        QCOMPARE(lost.size(), 2U);
        QVERIFY(lost[0].from == timeAt(1) && lost[0].to == timeAt(3));
        QVERIFY(lost[1].from == timeAt(5) && lost[1].to == timeAt(5));
    }

    void anotherDivesTrackIsRefused() {
        const auto source = simulation::simulate(laps(false));
        CENOTE_VERIFY_CONTAINS(errorOf([&] {
                                   refined(*source, {{timeAt(5000)}, {timeAt(6000)}});
                               }),
                               "not of this dive");
    }

    void aSurveyorsDayOnTheCommandLine() {
        Program program;
        CENOTE_VERIFY_RUNS(program, "simulate tank --out dive");
        CENOTE_VERIFY_RUNS(program, "map dive --out first --particles 9");
        CENOTE_VERIFY_RUNS(program, "places first --origin 42.2,3.1 --add Sump --at 1,2,3 --note =1+1");
        CENOTE_VERIFY_CONTAINS(program.run("refine dive --from first --out first").messages, "is an input");
        CENOTE_VERIFY_RUNS(program, "refine dive --from first --out best --resolution 0.2");
        const QJsonValue outcome = program.readJson("best/summary.json")["refinement"];
        QVERIFY(outcome["residual_after"].toDouble(1) <= outcome["residual_before"].toDouble());

        const QJsonDocument measured =
            QJsonDocument::fromJson(program.run("measure best --point Sump --point 4,6,3 --json").output.toUtf8());
        CENOTE_COMPARE_NEAR(measured["water_volume"].toDouble(), 2571, 77);
        CENOTE_COMPARE_NEAR(measured["max_depth"].toDouble(), 11.6, 0.4);
        QCOMPARE(measured["path"]["distance"].toDouble(), 5);
        QCOMPARE(measured["path"]["points"][0]["zone"].toString(), "31N");

        CENOTE_VERIFY_RUNS(program, "places best --return-to Sump --plan back.toml");
        CENOTE_VERIFY_CONTAINS(QString::fromStdString(program.read("back.toml")), "east = 2");
        CENOTE_VERIFY_CONTAINS(program.run("export best --out best/track.csv").messages, "is an input");
        CENOTE_VERIFY_RUNS(program, "compare best first --difference change.ply --merged both.bt");
        CENOTE_VERIFY_CONTAINS(program.run("info both.bt").output, "wall_cells");
        CENOTE_VERIFY_RUNS(program, "map dive --out again --mode localize --prior both.bt --particles 4");
    }
};

CENOTE_SUITE(RefineTest)

} // namespace cenote::tests

#include "refine_test.moc"
