#include "core/geometry/geodesy.h"
#include "core/geometry/pose.h"
#include "tests/harness/property.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

template <class First, class Second>
concept Addable = requires(First first, Second second) { first + second; };
static_assert(Addable<WorldVector, WorldVector> && !Addable<WorldVector, BodyVector> && !Addable<Angle, double>);

class GeometryTest : public QObject {
    Q_OBJECT

private slots:
    void anglesWrap() {
        CENOTE_COMPARE_NEAR(degrees(370).wrapped().degrees(), 10, 1e-9);
        CENOTE_COMPARE_NEAR((degrees(350) - degrees(10)).wrapped().degrees(), -20, 1e-9);
        CENOTE_COMPARE_NEAR(degrees(-90).compassDegrees(), 270, 1e-9);
        QVERIFY(degrees(-1e-15).compassDegrees() < 360);
    }

    void attitudeHasTheSignsOfTheDiveFolder() {
        const auto turned = [](Attitude attitude, const BodyVector& axis) { return Pose{{}, attitude}.toWorld(axis); };
        const Angle quarter = degrees(90);
        QVERIFY(turned({.yaw = quarter}, {1, 0, 0}).isApprox(WorldVector(0, 1, 0)));
        QVERIFY(turned({.pitch = quarter}, {1, 0, 0}).isApprox(WorldVector(0, 0, -1)));
        QVERIFY(turned({.roll = quarter}, {0, 1, 0}).isApprox(WorldVector(0, 0, 1)));
        // Heading east and then pitched up, the keel faces east.
        QVERIFY(turned({.pitch = quarter, .yaw = quarter}, {0, 0, 1}).isApprox(WorldVector(0, 1, 0)));
    }

    void attitudeSurvivesItsMatrix() {
        CENOTE_VERIFY_PROPERTY([] {
            const auto within = [](int limit) { return degrees(*rc::gen::inRange(-limit, limit + 1)); };
            const Attitude attitude{within(179), within(89), within(179)};
            const Attitude back = Attitude::fromMatrix(attitude.matrix());
            for (const auto axis : {&Attitude::roll, &Attitude::pitch, &Attitude::yaw}) {
                RC_ASSERT(std::abs((back.*axis - attitude.*axis).degrees()) < 1e-9);
            }
        });
    }

    void azimuthIsClockwiseAndElevationIsUp() {
        QVERIFY(directionOf<BodyFrame>(degrees(90), degrees(30)).isApprox(BodyVector(0, std::sqrt(0.75), -0.5)));
        QVERIFY((turnBy(degrees(90)) * WorldVector(1, 0, 2)).isApprox(WorldVector(0, 1, 2)));
    }

    void anUpsideDownSensorSeesStarboardAsPort() {
        const Mounting mounting{{}, {.roll = degrees(180)}};
        QVERIFY((mounting.rotation() * SensorVector(1, 2, 3)).isApprox(BodyVector(1, -2, -3)));
    }

    void epochTimesKeepTheirMicroseconds() { QCOMPARE((timeAt(1.7e9 + 0.000'002) - timeAt(1.7e9)).count(), 2); }

    void localMetresFollowTheEllipsoid() {
        // At 45 degrees on WGS 84, a degree of latitude is 111,132 m and one of longitude 78,847 m.
        const GeoPoint origin{degrees(45), degrees(3)};
        const GeoPoint place{degrees(45.001), degrees(2.999)};
        const WorldVector local = toLocal(origin, place);
        CENOTE_COMPARE_NEAR(local.x(), 111.132, 0.005);
        CENOTE_COMPARE_NEAR(local.y(), -78.847, 0.005);
        CENOTE_COMPARE_NEAR(toGeographic(origin, local).latitude.degrees(), 45.001, 1e-9);
        CENOTE_COMPARE_NEAR(toGeographic(origin, local).longitude.degrees(), 2.999, 1e-9);
    }
};

CENOTE_SUITE(GeometryTest)

} // namespace cenote::tests

#include "geometry_test.moc"
