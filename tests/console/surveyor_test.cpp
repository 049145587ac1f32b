#include <QPlainTextEdit>
#include <QProcess>

#include "core/formats/site_file.h"
#include "core/formats/track_table.h"
#include "tests/console/plan_rig.h"
#include "tests/survey/basin.h"

namespace cenote::tests {

class SurveyorTest : public QObject {
    Q_OBJECT

    /// The basin's folder of results, seen from above.
    class BasinRig : public PlanRig {
    public:
        BasinRig() {
            survey::Site site = basinSite();
            site.origin = {degrees(42), degrees(3)};
            const std::filesystem::path folder = path("basin").toStdString();
            create_directory(folder);
            formats::writeSite(folder / "map.cmap", site);
            formats::writeTrack(folder, "track", site.track);
            window().open({path("basin")});
            catchUp();
            press(Qt::Key_3);
        }

        void awaitLabel(const QString& text) const {
            await([&] { return labels().contains(text); }, text);
        }
    };

    static QString textOfPdf(const QString& path) {
        QProcess reader;
        reader.start("pdftotext", {path, "-"});
        reader.waitForFinished();
        return reader.readAllStandardOutput();
    }

private slots:
    void aPathIsMeasuredAndABoxCutOut() {
        const BasinRig rig;
        const int whole = wallPixels(rig.scene());
        rig.choose("Measure");
        rig.clickAt({-2, -2, 5});
        rig.clickAt({1, 2, 5});
        QVERIFY2(rig.labels().contains(QRegularExpression("Distance (4\\.9|5\\.0)\\d m, bearing 05[234]°")),
                 qPrintable(rig.labels()));
        CENOTE_VERIFY_CONTAINS(rig.labels(), "UTM 31N");

        rig.choose("Cut with a box");
        rig.clickAt({-2, -2, 5});
        rig.clickAt({2, 2, 5});
        CENOTE_COMPARE_NEAR(1.0 * wallPixels(rig.scene()) / whole, 16.0 / 96, 0.05);
        rig.choose("Measure the water");
        rig.awaitLabel("In the box");
        QVERIFY2(rig.labels().contains(QRegularExpression("Water volume: (7[89]|8[012]) m³")),
                 qPrintable(rig.labels()));
        rig.choose("Clear the survey");
        QVERIFY(wallPixels(rig.scene()) > 0.9 * whole);
    }

    void aPlaceIsKeptReportedAndReturnedTo() {
        const BasinRig rig;
        rig.choose("Add a place");
        rig.clickAt({1, 2, 5});
        rig.find<QLineEdit>("Name")->setText("<b>Sump</b>");
        rig.find<QPlainTextEdit>("Note")->setPlainText("%1 & more");
        rig.click("Keep it");
        const survey::Site kept = formats::readSite(rig.path("basin/map.cmap").toStdString());
        QCOMPARE(QString::fromStdString(kept.places.at(0).note), "%1 & more");
        rig.activate();
        rig.choose("Write a report…");
        rig.answerFileDialog(rig.path("report.pdf"));
        rig.awaitLabel("Saved");
        for (const char* part : {"<b>Sump</b>", "%1 & more", "Water volume", "Plan, north up", "Cross-sections"}) {
            CENOTE_VERIFY_CONTAINS(textOfPdf(rig.path("report.pdf")), part);
        }
        rig.choose("Return here");
        CENOTE_COMPARE_NEAR((rig.step<dive::Waypoint>(0).place() - WorldVector(1, 2, 5)).norm(), 0, 0.3);
    }

    void aCutIsDrawnAndTheMapExported() {
        const BasinRig rig;
        rig.choose("Cut with a plane");
        rig.clickAt({0, -2, 5});
        rig.clickAt({0, 2, 5});
        rig.choose("The cut");
        rig.catchUp();
        rig.click("Save as SVG…");
        rig.answerFileDialog(rig.path("cut.svg"));
        rig.awaitLabel("Saved " + rig.path("cut.svg"));
        CENOTE_VERIFY_CONTAINS(rig.read("cut.svg"), "Cut with 090° to the right");
        rig.choose("Export the survey…");
        rig.click("Choose a file…");
        rig.answerFileDialog(rig.path("track.kml"));
        rig.awaitLabel("Saved " + rig.path("track.kml"));
        CENOTE_VERIFY_CONTAINS(rig.read("track.kml"), "<LineString>");
    }

    void anotherMapIsComparedAndMerged() {
        const BasinRig rig;
        formats::writeSite(rig.path("later.cmap").toStdString(), basinSite({0.6, 0.8, 0}));
        rig.choose("Compare with another map…");
        rig.answerFileDialog(rig.path("later.cmap"));
        rig.awaitLabel("The other map was moved 1.0");
        rig.choose("Merge the two…");
        rig.answerFileDialog(rig.path("both.cmap"));
        rig.awaitLabel("Saved " + rig.path("both.cmap"));
        const map::EvidenceGrid both = formats::readSite(rig.path("both.cmap").toStdString()).grid;
        QCOMPARE(both.at(both.cellAt({0, 0, 2})), -16);
        rig.choose("Show the gaps");
        rig.catchUp();
        QVERIFY(rig.view().look().shows(render::Layer::Map));
    }

    void aDiveIsRefinedAndTheResultOpened() {
        Rig rig;
        rig.openAt(100);
        QVERIFY(!rig.window().commands().surveyTools.back()->isEnabled());
        QDir(rig.path("")).mkdir("best");
        rig.choose("Refine the dive…");
        rig.click("Choose a folder…");
        rig.answerFileDialog(rig.path("best"));
        Rig::await([&] { return rig.window().windowTitle().startsWith("best"); }, "the refined map");
        CENOTE_VERIFY_CONTAINS(rig.notice(), "residual");
        QVERIFY(rig.window().commands().surveyTools.back()->isEnabled() && wallPixels(rig.scene()) > 5000);
    }
};

CENOTE_SUITE(SurveyorTest)

} // namespace cenote::tests

#include "surveyor_test.moc"
