#include "render/render_thread.h"
#include "tests/harness/suite.h"
#include "tests/render/room.h"
#include "tests/session/scripted_dive.h"

namespace cenote::tests {

using render::Layer;
using render::Shot;

class SceneTest : public QObject {
    Q_OBJECT

    render::RenderThread renderer_;

    /// A room 20 m wide seen from outside, with a track across its middle.
    static Shot roomShot(int cellsNorth = 0, double resolution = 0.5) {
        const WorldVector middle(cellsNorth * resolution + 10, 10, 10);
        navigation::Snapshot snapshot{.map = roomMap(qRound(20 / resolution), resolution, {cellsNorth, 0, 0})};
        for (const double east : {-6.0, 0.0, 6.0}) {
            snapshot.estimate.pose.position = middle + WorldVector(0, east, 0);
            snapshot.track.append(snapshot.estimate);
        }
        Shot shot{
            .content = {std::make_shared<navigation::Snapshot>(snapshot), std::make_shared<dive::VehicleProfile>()},
            .viewpoint = {.target = middle, .distance = 70, .size = {320, 240}}};
        shot.look.show(Layer::Grid, false);
        return shot;
    }

    QImage draw(const Shot& shot) {
        renderer_.draw(shot);
        return eventually([&] { return renderer_.finished(); }) ? renderer_.picture().image : QImage();
    }

private slots:
    void everyStyleDrawsTheWalls() {
        Shot shot = roomShot();
        for (const auto style : {render::MapStyle::Surface, render::MapStyle::Voxels, render::MapStyle::Points}) {
            shot.look.style = style;
            QVERIFY(wallPixels(draw(shot)) > 4000);
        }
        shot.look.show(Layer::Map, false);
        QCOMPARE(wallPixels(draw(shot)), 0);
        shot.look.show(Layer::Water, true);
        QVERIFY(wallPixels(draw(shot)) > 500);
    }

    void theCutawayUncoversTheTrack() {
        Shot shot = roomShot();
        const QColor track = shot.look.colourOf(Layer::Estimated);
        QVERIFY(pixelsLike(draw(shot), track) > 30);
        shot.look.cutaway = false;
        QVERIFY(pixelsLike(draw(shot), track) < 10);
    }

    void aSliceKeepsItsDepths() {
        Shot shot = roomShot();
        shot.viewpoint.parallel = true;
        shot.viewpoint.heading = shot.viewpoint.dip = {};
        shot.look.slice = {12, 17};
        const QImage image = draw(shot);
        const auto wallAt = [&](double depth) {
            return wallPixels(image.copy(QRect(shot.viewpoint.project({10, 10, depth})->toPoint(), QSize(1, 1)))) == 1;
        };
        QVERIFY(wallAt(12.6) && wallAt(16.5));
        QVERIFY(!wallAt(11.5) && !wallAt(17.5));
    }

    void aNewResolutionLeavesNothingOfTheOld() {
        const QImage coarse = draw(roomShot(0, 1));
        QVERIFY(draw(roomShot()) != coarse);
        QCOMPARE(draw(roomShot(0, 1)), coarse);
    }

    void coordinatesInTheMillionsAreSteady() {
        const auto closeUp = [&](int cellsNorth) {
            Shot shot = roomShot(cellsNorth);
            auto snapshot = std::make_shared<navigation::Snapshot>(*shot.content.snapshot);
            shot.viewpoint.distance = 1;
            snapshot->particles = {{shot.viewpoint.target, 0.5}, {shot.viewpoint.target + WorldVector(0.1, 0, 0), 0.5}};
            shot.content.snapshot = snapshot;
            return draw(shot);
        };
        const QImage near = closeUp(0);
        const QImage far = closeUp(9'600'000);
        int different = 0;
        for (int row = 0; row < near.height(); ++row) {
            for (int column = 0; column < near.width(); ++column) {
                different +=
                    static_cast<int>(std::abs(qGray(near.pixel(column, row)) - qGray(far.pixel(column, row))) > 8);
            }
        }
        QVERIFY(wallPixels(far) > 20'000);
        QVERIFY2(different < 5, qPrintable(QString::number(different)));
    }
};

CENOTE_SUITE(SceneTest)

} // namespace cenote::tests

#include "scene_test.moc"
