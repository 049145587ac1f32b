#include <QAction>
#include <QLineEdit>
#include <QSignalSpy>

#include "tests/harness/suite.h"
#include "widgets/controls/lettering.h"
#include "widgets/controls/parameter_row.h"
#include "widgets/panels/beam_chart.h"
#include "widgets/panels/status_strip.h"

namespace cenote::tests {

using navigation::Health;
using widgets::Units;

class ControlsTest : public QObject {
    Q_OBJECT

private slots:
    void numbersCarryTheirUnits() {
        QCOMPARE(Units().text(-0.01), "0.0 m");
        QCOMPARE(Units{true}.text(0.3048, 2, "m/s"), "1.00 ft/s");
        QCOMPARE(Units{true}.text(12, 0, "ms"), "12 ms");
        QCOMPARE(widgets::bearingText(degrees(-0.2)), "000°");
        QCOMPARE(widgets::clockText(3723.9), "1:02:03");
        QCOMPARE(widgets::readClock("1:02:03.5"), 3723.5);
        QVERIFY(!widgets::readClock("12:") && !widgets::readClock("-5") && !widgets::readClock("nan"));
    }

    void anErrorIsNeverRoundedDown() {
        QCOMPARE(Units().errorText(0.001), "±0.01 m");
        QCOMPARE(Units().errorText(1.41), "±1.5 m");
        QCOMPARE(Units().errorText(10.2), "±11 m");
    }

    void figuresDoNotChangeWidth() {
        QCOMPARE(widgets::figuresWidth(widgets::fontOf(28), "111.1"),
                 widgets::figuresWidth(widgets::fontOf(28), "408.0"));
    }

    void passingThroughAFieldStoresNothing() {
        widgets::ParameterRow row({"length", "Length", "m", 0, 10, "Help."}, 1.23456789, false);
        const QSignalSpy edited(&row, &widgets::ParameterRow::edited);
        row.setUnits({true});
        QTest::keyClick(row.findChild<QLineEdit*>(), Qt::Key_Return);
        row.setUnits({false});
        QVERIFY(edited.empty());
        QCOMPARE(row.value(), 1.23456789);
    }

    void aNewValueDoesNotInterruptTyping() {
        widgets::ParameterRow row({"length", "Length", "m", 0, 10, "Help."}, 1, false);
        auto* field = row.findChild<QLineEdit*>();
        field->selectAll();
        QTest::keyClicks(field, "7");
        row.setValue(3);
        QTest::keyClicks(field, ".5\r");
        QCOMPARE(row.value(), 7.5);
    }

    void theStripNeverShowsDoubtAsConfidence() {
        QAction alarms;
        widgets::StatusStrip strip(&alarms);
        const auto shown = [&](const QString& name) {
            const auto all = strip.findChildren<widgets::Readout*>();
            return (*std::ranges::find(all, name, &QWidget::accessibleName))->value();
        };
        navigation::Snapshot snapshot;
        strip.present(snapshot, {}, {});
        QVERIFY(shown("Depth").figures.isEmpty());

        snapshot.sensors.fill(Health::Alive);
        snapshot.estimate.covariance.diagonal() << 1, 4;
        strip.present(snapshot, {}, {});
        QCOMPARE(shown("Position").figures + shown("Position").unit, "Good±4.9 m");
        QVERIFY(!shown("Depth").stale);

        strip.present(snapshot, {.silent = true}, {});
        QCOMPARE(shown("Position").figures + shown("Position").unit, "Uncertain");
        QVERIFY(shown("Depth").stale && shown("Heading").stale && shown("Speed").stale);

        snapshot.estimate.quality = navigation::Quality::Lost;
        strip.present(snapshot, {}, {});
        QCOMPARE(shown("Position").figures + shown("Position").unit, "LOST");
    }

    void theBeamChartCountsFaults() {
        using navigation::BeamView;
        widgets::BeamChart chart;
        const auto id = [](int number) { return dive::BeamId{number}; };
        chart.present(
            {{id(4)}, {id(5)}, {id(6)}},
            {{.id = id(6), .health = navigation::BeamHealth::Dead},
             {.id = id(4), .range = 3, .outcome = BeamView::Outcome::Wall, .health = navigation::BeamHealth::Lying}},
            {});
        QCOMPARE(chart.summary(), "1 of 3 echo · 1 dead · 1 suspect");
        QTest::keyClick(&chart, Qt::Key_Right);
        QCOMPARE(chart.summary(), "Beam 4 · 3.0 m · suspect");
    }
};

CENOTE_SUITE(ControlsTest)

} // namespace cenote::tests

#include "controls_test.moc"
