#include <rapidcheck.h>

#include "core/foundation/error.h"
#include "core/survey/bathymetry.h"
#include "core/survey/comparison.h"
#include "core/survey/figures.h"
#include "core/survey/georeference.h"
#include "core/survey/sections.h"
#include "tests/harness/property.h"
#include "tests/harness/suite.h"
#include "tests/survey/basin.h"

namespace cenote::tests {

class SurveyTest : public QObject {
    Q_OBJECT

    const survey::Site basin_ = basinSite();
    const survey::Cavity water_{basin_.grid};

private slots:
    void aBasinHasItsVolumeAreaAndDepth() {
        const survey::Figures figures = figuresOf(water_);
        // Its 60 m of sharp edges are rounded off, by about two nodes.
        CENOTE_COMPARE_NEAR(figures.waterVolume, 480, 30);
        CENOTE_COMPARE_NEAR(figures.wallArea, 296, 40);
        CENOTE_COMPARE_NEAR(figures.maxDepth.value(), 5, 0.15);
        QVERIFY(figures.unseenWall < 0.02);
        const survey::Figures part = figuresOf(water_, {Eigen::Vector3d(-1, -1, 1), Eigen::Vector3d(1.1, 1, 3)});
        CENOTE_COMPARE_NEAR(part.waterVolume, 8.4, 0.01);
        QCOMPARE(part.wallArea, 0);
    }

    void theFootOfAWallIsNoFloor() {
        const std::vector<Eigen::Vector3d> soundings = soundingsOf(water_);
        QVERIFY(soundings.size() > 100);
        QVERIFY(std::ranges::all_of(soundings, [](const Eigen::Vector3d& sounding) { return sounding.z() > 4; }));
        const survey::Cavity band(cropped(basin_, {Eigen::Vector3d(-9, -9, 0), Eigen::Vector3d(9, 9, 2)}).grid);
        QVERIFY(figuresOf(band).waterVolume > 100 && soundingsOf(band).empty());
    }

    void aMapWithoutWaterHasNoFigures() {
        const survey::Cavity nothing{map::EvidenceGrid(1)};
        QVERIFY(figuresOf(nothing).waterVolume == 0 && !figuresOf(nothing).maxDepth);
        QVERIFY(drawProfile(nothing, {}).bounds.sizes().allFinite() &&
                drawContours(nothing).bounds.sizes().allFinite());
    }

    void aWallThatWasNeverSeenIsAHoleAndAGap() {
        const survey::Cavity open(cropped(basin_, {Eigen::Vector3d(-9, -9, 0), Eigen::Vector3d(3, 9, 9)}).grid);
        const survey::Figures figures = figuresOf(open);
        QVERIFY(figures.unseenWall > 0.05 && figures.unseenWall < 0.2);
        CENOTE_COMPARE_NEAR(figures.gaps.front().position.x(), 3, 0.6);
        QVERIFY(std::ranges::none_of(wallsOf(open).vertices, [](const survey::Skin::Vertex& vertex) {
            return insideBasin(vertex.position) > 1.5;
        }));
    }

    void sectionsHaveTheirAreas() {
        const std::vector<survey::CrossSection> sections = crossSectionsOf(water_, basin_, 4);
        QCOMPARE(sections.size(), 4U);
        for (const survey::CrossSection& section : sections) {
            CENOTE_COMPARE_NEAR(section.area, 40, 3);
        }
        const Eigen::Vector2d size = sections[1].outline.bounds.sizes();
        CENOTE_COMPARE_NEAR((size - Eigen::Vector2d(8, 5)).norm(), 0, 0.3);
    }

    void aTunnelThatIsMostlyFringeIsKept() {
        // Its wall is 1.8 m across and blurred by noise, which leaves 0.6 m of water down the middle.
        map::EvidenceGrid grid(0.2);
        for (int index = 0; index < 60 * 16 * 16; ++index) {
            const map::Cell cell{index / 256, index % 16 - 8, index / 16 % 16 + 12};
            const double radius = (grid.centreOf(cell).tail<2>() - Eigen::Vector2d(0, 4)).norm();
            const double echoes = 60 * std::exp(-std::pow((radius - 0.9) / 0.2, 2) / 2);
            map::GridWriter(grid).set(cell, static_cast<map::Evidence>(radius < 0.35 ? -40 : echoes));
        }
        const survey::Box middle(Eigen::Vector3d(4, -9, 0), Eigen::Vector3d(8, 9, 9));
        CENOTE_COMPARE_NEAR(figuresOf(survey::Cavity(grid), middle).waterVolume / 4, 2.54, 0.8);
    }

    void depthsFollowASlopeAndStopFarFromSoundings() {
        std::vector<Eigen::Vector3d> soundings{{40, 0, 1}};
        for (int index = 0; index < 121; ++index) {
            const int row = index / 11;
            soundings.emplace_back(index % 11, row, 10 + 0.5 * (index % 11));
        }
        const survey::Raster depths = survey::interpolateDepths(soundings, 0.5);
        const auto at = [&](double x, double y) {
            const Eigen::Vector2i node = ((Eigen::Vector2d(x, y) - depths.first) / depths.spacing).cast<int>();
            return depths.values(node.x(), node.y());
        };
        CENOTE_COMPARE_NEAR(at(4.5, 5.5), 12.25, 0.1);
        QVERIFY(std::isnan(at(25, 5)));
    }

    void twoDivesAreAlignedComparedAndMerged() {
        const survey::Alignment slip{{}, degrees(4), {0.9, -0.6, 0}};
        const auto withBoulder = [&](const WorldVector& place) {
            const WorldVector own = slip.apply(place);
            return std::min(insideBasin(own), (own - WorldVector(2, 0, 5.4)).norm() - 2);
        };
        survey::Site later{chartedBy(withBoulder), {}, {{"boulder", "", slip.inverse().apply({2, 0, 3.4})}}};
        const survey::Comparison found = compare(basin_, later);
        CENOTE_COMPARE_NEAR((found.alignment.apply({5, 3, 1}) - slip.apply({5, 3, 1})).norm(), 0, 0.15);
        CENOTE_COMPARE_NEAR(std::ranges::max(found.differences).value(), 1.6, 0.4);
        const survey::Site both = merged(basin_, later, found.alignment);
        CENOTE_COMPARE_NEAR((both.places.at(0).position - WorldVector(2, 0, 3.4)).norm(), 0, 0.15);
        QVERIFY(both.grid.at(both.grid.cellAt({-5.95, 0, 2})) > 16);

        later.grid =
            chartedBy([](const WorldVector& place) { return (4 - (place - WorldVector(0, 0, 4)).lpNorm<1>()) / 1.7; });
        CENOTE_VERIFY_CONTAINS(errorOf([&] { compare(basin_, later); }), "do not overlap");
    }

    void theOriginIsFoundFromFixesDespiteAWildOne() {
        CENOTE_VERIFY_PROPERTY([&](std::int8_t latitude, std::int8_t longitude) {
            const GeoPoint origin{degrees(latitude * 0.6), degrees(longitude * 1.4)};
            std::vector<survey::TimedFix> fixes{{timeAt(0), toGeographic(origin, {900, 0, 0})}};
            for (const auto& [time, pose] : basin_.track) {
                fixes.push_back({time, toGeographic(origin, pose.position)});
            }
            RC_ASSERT(toLocal(origin, survey::originFrom(fixes, basin_.track).value()).norm() < 1e-3);
        });
    }

    void utmRunsOnAcrossTheEquator() {
        const survey::UtmGrid grid({degrees(0), degrees(3)});
        QCOMPARE(grid.epsg(), 32631);
        CENOTE_COMPARE_NEAR((grid.of({-100, 0, 0}) - Eigen::Vector2d(500'000, -99.96)).norm(), 0, 1e-3);
    }
};

CENOTE_SUITE(SurveyTest)

} // namespace cenote::tests

#include "survey_test.moc"
