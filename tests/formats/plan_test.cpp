#include "core/formats/plan_formats.h"
#include "tests/harness/property.h"
#include "tests/harness/scratch_folder.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

class PlanTest : public QObject {
    Q_OBJECT

    dive::Plan read(std::string_view text) {
        warnings_.clear();
        folder_.write("plan.toml", text);
        return formats::openPlan(folder_ / "plan.toml", {}, warnings_);
    }

    /// With values of three decimals, from anywhere within their limits.
    static dive::Step anyStep() {
        const dive::StepKind& kind = dive::stepKinds()[*rc::gen::inRange<std::size_t>(0, dive::stepKinds().size())];
        dive::Step step = kind.blank;
        for (const dive::StepField& field : kind.fields) {
            if (field.need != dive::StepField::Need::Optional || *rc::gen::arbitrary<bool>()) {
                const auto thousandths =
                    *rc::gen::inRange(std::llround(field.minimum * 1000), std::llround(field.maximum * 1000) + 1);
                field.set(step, static_cast<double>(thousandths) / 1000);
            }
        }
        return step;
    }

    ScratchFolder folder_;
    Warnings warnings_;

private slots:
    void theInterfacesStepsAreRead() {
        const dive::Plan plan = read(
            "[[step]]\ndo = 'waypoint'\nnorth = 3.0\neast = 0\ndepth = 5\nyaw = 0.0 # optional\n"
            "[[step]]\ndo = 'approach-wall'\ndistance = 2.5\n[[step]]\ndo = 'Follow Wall'\nright = 5\n"
            "[[step]]\ndo = 'hold'\nseconds = 20\n[[step]]\ndo = 'surface'\n[[step]]\ndo = 'return'\n");
        const dive::Plan expected{{dive::Waypoint{3, 0, 5, Angle()}, dive::ApproachWall{2.5}, dive::FollowWall{5},
                                   dive::Hold{20}, dive::Surface{}, dive::Return{}}};
        QVERIFY(plan == expected && warnings_.empty());
    }

    void anyPlanComesBackAsItWasSaved() {
        CENOTE_VERIFY_PROPERTY([this] {
            dive::Plan plan;
            std::generate_n(std::back_inserter(plan.steps), *rc::gen::inRange(1, 12), anyStep);
            Warnings lost;
            formats::savePlan(folder_ / "any.toml", plan, {}, lost);
            RC_ASSERT((formats::openPlan(folder_ / "any.toml", {}, lost) == plan && lost.empty()));
        });
    }

    void aBadPlanIsRefusedByStepAndCause_data() {
        QTest::addColumn<QString>("second");
        QTest::newRow(":4: step 2: do must be one of waypoint, approach-wall") << "do = 'dive'";
        QTest::newRow(":3: step 2: this entry has no do") << "north = 1";
        QTest::newRow(":3: step 2 (waypoint): this entry has no depth") << "do = 'waypoint'\nnorth = 1\neast = 1";
        QTest::newRow(":5: step 2 (waypoint): depth must be from 0 to 11000 m, not -5")
            << "do = 'waypoint'\ndepth = -5";
        QTest::newRow(":5: step 2 (hold): seconds must be from 0 to 1000000 s, not \"nan\"")
            << "do = 'hold'\nseconds = nan";
        QTest::newRow(":5: step 2 (follow-wall): unknown key \"rihgt\"; it takes right, down, speed")
            << "do = 'follow-wall'\nrihgt = 5";
        QTest::newRow(":5: this is not TOML") << "do = 'hold'\nseconds = 2,5";
    }

    void aBadPlanIsRefusedByStepAndCause() {
        QFETCH(QString, second);
        CENOTE_VERIFY_CONTAINS(errorOf([&] { read("[[step]]\ndo = 'surface'\n[[step]]\n" + second.toStdString()); }),
                               QString("plan.toml") + QTest::currentDataTag());
    }

    void aPlanThatTheVehicleCannotFlyIsRefusedByStepAndCause() {
        const auto refusal = [](const dive::Step& step) {
            return errorOf([&] { dive::validate({{dive::Hold{1}, step}}, {.hullRadius = 1}); });
        };
        CENOTE_VERIFY_CONTAINS(refusal(dive::ApproachWall{0.9}), "step 2 (approach-wall): at a distance of 0.9 m");
        CENOTE_VERIFY_CONTAINS(refusal(dive::Waypoint{0, 0, 301}), "step 2 (waypoint): depth 301 m is below");
        CENOTE_VERIFY_CONTAINS(refusal(dive::SurveyArea{.width = 1000, .spacing = 0.1}), "more than 1000 lines");
        QCOMPARE(refusal(dive::ApproachWall{1.1}), "");
        CENOTE_VERIFY_CONTAINS(errorOf([&] { read("# nothing\n"); }), "has no steps");
    }
};

CENOTE_SUITE(PlanTest)

} // namespace cenote::tests

#include "plan_test.moc"
