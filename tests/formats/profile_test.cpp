#include "core/formats/profile_file.h"
#include "tests/harness/scratch_folder.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

class ProfileTest : public QObject {
    Q_OBJECT

    dive::VehicleProfile read(std::string_view text) {
        warnings_.clear();
        folder_.write("vehicle.toml", text);
        return formats::readProfile(folder_ / "vehicle.toml", warnings_);
    }

    ScratchFolder folder_;
    Warnings warnings_;

private slots:
    void everyKindOfEntryIsReadAndWritten() {
        const dive::VehicleProfile original = read(
            "[start]\nlatitude = 42.20375\nlongitude = -3.10472\n[noise]\nyaw = 2\n[water]\nopen_surface = false\n"
            "[scanning_sonar]\nposition = [0.4, 0, -1]\nrotation = [180, 0, 90]\n"
            "[[beacon]]\nid = 4\nposition = [429.9, 730.1, 15]\n"
            "[[device]]\ndriver = 'ping360'\nlink = 'serial:\\\\.\\\"COM3\"'\n");
        formats::writeProfile(folder_ / "copy.toml", original);
        for (const auto& profile : {original, formats::readProfile(folder_ / "copy.toml", warnings_)}) {
            QCOMPARE(profile.start.origin.value().latitude.degrees(), 42.20375);
            QCOMPARE(profile.start.origin.value().longitude.degrees(), -3.10472);
            QVERIFY(profile.noise.yaw == degrees(2) && profile.noise.range == 0.1 && !profile.openSurface);
            const auto& [position, turn] = profile.scanningSonar;
            QVERIFY(position == BodyVector(0.4, 0, -1) && turn.roll == degrees(180) && turn.yaw == degrees(90));
            QVERIFY(profile.beacons.at(0).id == dive::TargetId{4} &&
                    profile.beacons[0].position == WorldVector(429.9, 730.1, 15));
            QCOMPARE(profile.devices.at(0).link, "serial:\\\\.\\\"COM3\"");
        }
        QVERIFY(warnings_.empty());
    }

    void anUnknownKeyIsReportedWithItsLine() {
        QCOMPARE(read("[Noise]\nRange = 2\nrnage = 3\n").noise.range, 2.0);
        QCOMPARE(warnings_.size(), 1U);
        CENOTE_VERIFY_CONTAINS(warnings_[0].c_str(), "vehicle.toml:3: unknown key \"Noise.rnage\"");
    }

    void filesFromWindowsAreRead() {
        QCOMPARE(read("\xEF\xBB\xBF[noise]\r\nrange = 2\r\n").noise.range, 2.0);
        QCOMPARE(read("[noise]\r\nyaw = 2 # \xB0\r\n").noise.yaw.degrees(), 2.0);
        CENOTE_VERIFY_CONTAINS(warnings_.at(0).c_str(), "Windows-1252");
    }

    void aBadProfileIsRefusedByLineAndCause_data() {
        QTest::addColumn<QString>("text");
        QTest::newRow(":2: noise.range must be from 0 to 100 m, not -1") << "[noise]\nrange = -1";
        QTest::newRow(":2: noise.range must be from 0 to 100 m, not \"nan\"") << "[noise]\nrange = nan";
        QTest::newRow(":2: this is not TOML, in \"range = 0,5\"") << "[noise]\nrange = 0,5";
        QTest::newRow(":1: noise must be a section") << "noise = 1";
        QTest::newRow(":2: dvl.position must be three numbers") << "[dvl]\nposition = [1, 2]";
        QTest::newRow(":2: start.latitude and start.longitude must be given together") << "[start]\nlatitude = 1";
        QTest::newRow(":1: this entry has no position") << "[[beacon]]\nid = 1";
        QTest::newRow(":1: each device must be written under [[device]]") << "[device]\ndriver = 'rdi'";
        QTest::newRow(":1: the line has more than 500 dots") << QString("a.").repeated(100'000) + "a = 1";
    }

    void aBadProfileIsRefusedByLineAndCause() {
        QFETCH(QString, text);
        CENOTE_VERIFY_CONTAINS(errorOf([&] { read(text.toStdString()); }),
                               QString("vehicle.toml") + QTest::currentDataTag());
    }
};

CENOTE_SUITE(ProfileTest)

} // namespace cenote::tests

#include "profile_test.moc"
