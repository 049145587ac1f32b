#include "render/camera.h"

#include "core/geometry/ellipse.h"
#include "render/detail.h"
#include "render/picking.h"
#include "tests/harness/suite.h"
#include "tests/render/room.h"

namespace cenote::tests {

using render::CameraMode;

class CameraTest : public QObject {
    Q_OBJECT

    std::vector<WorldVector> outline_{{-50, 10, 0}, {80, 30, 5}, {0, -40, 200}};

    [[nodiscard]] render::Camera cameraIn(CameraMode mode) const {
        render::Camera camera;
        camera.resize({800, 500});
        camera.setOutline(outline_);
        camera.setMode(mode);
        return camera;
    }

private slots:
    void theSceneFitsTheView() {
        for (const CameraMode mode : {CameraMode::Orbit, CameraMode::Top, CameraMode::Side}) {
            QPolygonF pixels;
            for (const WorldVector& point : outline_) {
                pixels.append(cameraIn(mode).viewpoint().project(point).value());
            }
            QVERIFY(QRectF(0, 0, 800, 500).contains(pixels.boundingRect()));
            QVERIFY(pixels.boundingRect().height() > 380);
        }
    }

    void fromAboveNorthIsUpAndEastIsRight() {
        const render::Viewpoint view = cameraIn(CameraMode::Top).viewpoint();
        const QPointF step = (*view.project({3, 4, 90}) - *view.project({})) * view.metresPerPixel({});
        QCOMPARE(step, QPointF(4, -3));
    }

    void zoomingKeepsWhatIsUnderThePointer() {
        render::Camera camera = cameraIn(CameraMode::Top);
        const QPointF pixel = *camera.viewpoint().project(outline_[1]);
        camera.zoom(3, pixel);
        QVERIFY(QLineF(*camera.viewpoint().project(outline_[1]), pixel).length() < 1e-6);
    }

    void pickingPassesWallsThatAreCutAway() {
        const render::Content content{std::make_shared<navigation::Snapshot>(navigation::Snapshot{.map = roomMap(20)})};
        const render::Ray ray{{-30, 10.5, 10.5}, {1, 0, 0}};
        CENOTE_COMPARE_NEAR(render::pickWall(content, {}, ray).value().x(), 20, 0.01);
        CENOTE_COMPARE_NEAR(render::pickWall(content, {.cutaway = false}, ray).value().x(), -1, 0.01);
        QVERIFY(!render::pickWall(content, {.slice = render::DepthRange{0, 5}}, ray));
    }

    void theEllipseFollowsItsCovariance() {
        const Ellipse ellipse = confidenceEllipse((Eigen::Matrix2d() << 2.5, 1.5, 1.5, 2.5).finished());
        CENOTE_COMPARE_NEAR(ellipse.major, 2 * 2.4477, 1e-3);
        CENOTE_COMPARE_NEAR(ellipse.minor, 2.4477, 1e-3);
        CENOTE_COMPARE_NEAR(ellipse.heading.degrees(), 45, 1e-9);
    }

    void detailGivesWayUntilPicturesAreQuickEnough() {
        using namespace std::chrono_literals;
        render::DetailGovernor governor(45ms);
        const auto run = [&](std::chrono::milliseconds finest) {
            for (int picture = 0; picture < 400; ++picture) {
                governor.record(finest / (1 << governor.level()));
            }
            return governor.level();
        };
        QCOMPARE(run(500ms), 4);
        QCOMPARE(run(10ms), 0);
        QCOMPARE(run(60s), render::Detail::kCoarsest);
    }
};

CENOTE_SUITE(CameraTest)

} // namespace cenote::tests

#include "camera_test.moc"
