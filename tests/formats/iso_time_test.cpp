#include "core/formats/iso_time.h"

#include "core/formats/dive_reader.h"
#include "tests/harness/scratch_folder.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

class IsoTimeTest : public QObject {
    Q_OBJECT

    static constexpr double kNoonOnMayDay = 1'714'564'800;

private slots:
    void everySpellingOfAMomentIsThatMoment() {
        for (const char* text : {"2024-05-01T12:00:00Z", "2024-05-01 12:00:00", "2024-05-01T14:00:00.000+02:00",
                                 "2024-05-01T06:30:00-0530", "2024-05-02 01:00:00 +13", "2024-05-01T11:59:60Z"}) {
            QVERIFY2(formats::parseIsoTime(text) == kNoonOnMayDay, text);
        }
    }

    void whatIsNoMomentIsRefused() {
        for (const char* text : {"", "2024-05-01", "2023-02-29T12:00:00", "2024-05-01T24:00:00", "2024-05-01T12:60:00",
                                 "2024-05-01T12:00:61", "2024-05-01T12:00:00+2", "2024-05-01T12:00:00+24:00",
                                 "2024-05-01 12:00:00 PM", "01/05/2024 12:00:00", "2024-05-01T12:00:00.1.2"}) {
            QVERIFY2(!formats::parseIsoTime(text), text);
        }
    }

    void aTableTakesThemAsTimesOnly() {
        ScratchFolder folder;
        folder.write("dive/depth.csv", "time;depth\n2024-05-01T12:00:00,25Z;1,5\n2024-05-01T14:00:01+02:00;2\n");
        const auto source = formats::openDive({folder / "dive"});
        for (const double seconds : {0.25, 1.0}) {
            CENOTE_COMPARE_NEAR(toSeconds(source->next().value().time) - kNoonOnMayDay, seconds, 1e-6);
        }
        const auto refusalOf = [&](const std::string& row) {
            folder.write("dive/depth.csv", "time,depth\n" + row);
            return errorOf([&] { formats::openDive({folder / "dive"}); });
        };
        CENOTE_VERIFY_CONTAINS(refusalOf("1,2024-05-01T12:00:00Z\n"), "depth must be a finite number");
        CENOTE_VERIFY_CONTAINS(refusalOf("01/05/2024 12:00:00,1\n"), "such as 2024-05-01T12:00:00Z");
    }
};

CENOTE_SUITE(IsoTimeTest)

} // namespace cenote::tests

#include "iso_time_test.moc"
