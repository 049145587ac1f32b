#include "app/console/sounder.h"
#include "tests/console/rig.h"

namespace cenote::tests {

class TransportTest : public QObject {
    Q_OBJECT

private slots:
    void keysPlayStepAndChangeSpeed() {
        Rig rig;
        rig.openAt(10);
        rig.press(Qt::Key_Period);
        rig.click("Step forward");
        rig.press(Qt::Key_Comma);
        QCOMPARE(rig.now(), 11);
        QCOMPARE(rig.find<QLabel>("Dive time")->text().left(7), "00:11 /");
        for (int press = 0; press < 5; ++press) {
            rig.press(Qt::Key_BracketLeft);
        }
        QCOMPARE(rig.frame().transport.speed, 0.1);
        rig.press(Qt::Key_Space);
        Rig::await([&] { return rig.now() > 11; });
        rig.click("Play or pause");
        QVERIFY(!rig.frame().transport.playing);
        rig.press(Qt::Key_Home);
        QCOMPARE(rig.now(), 0);
    }

    void aLoopStartsAgain() {
        Rig rig;
        rig.openAt(19, ScriptedDive::basin());
        rig.click("Loop");
        rig.press(Qt::Key_Space);
        Rig::await([&] { return rig.now() < 19; });
        QVERIFY(rig.frame().transport.playing);
    }

    void scrubbingGoesBothWaysAndRestoresThePanels() {
        Rig rig;
        rig.openAt(60);
        const auto shown = [&] {
            const QString wall = rig.readout("Nearest wall").figures;
            const widgets::PlotView& plots = rig.deck().plots->plots();
            return wall + rig.readout("Position").unit + plots.valueText(plots.channels()[1]) +
                   rig.find<QToolButton>("Alarms")->text();
        };
        const QString straight = shown();
        widgets::Timeline& timeline = rig.deck().transport->timeline();
        const auto pixel = [&](double seconds) { return QPoint(qRound(timeline.pixelOf(seconds)), 22); };
        Rig::drag(&timeline, pixel(60), pixel(120));
        CENOTE_COMPARE_NEAR(rig.now(), 120, 0.2);
        Rig::drag(&timeline, pixel(120), pixel(30));
        CENOTE_COMPARE_NEAR(rig.now(), 30, 0.2);
        QEvent leave(QEvent::Leave);
        QApplication::sendEvent(&timeline, &leave);
        QVERIFY(shown() != straight);
        rig.window().player().seek(timeAt(50));
        QCOMPARE(rig.now(), 50);
        QTest::keyClick(&timeline, Qt::Key_Right);
        QCOMPARE(shown(), straight);
    }

    void eventsAndDropoutsAreOnTheTimelineAndCanBeVisited() {
        ScriptedDive script = ScriptedDive::pool();
        script.drop(80, 100, isA<dive::DepthReading>);
        Rig rig;
        rig.openAt(95, script);
        QVERIFY(rig.readout("Depth").stale);
        CENOTE_VERIFY_CONTAINS(rig.find("Sensors")->accessibleDescription(), "Depth: silent");
        widgets::Timeline& timeline = rig.deck().transport->timeline();
        QCOMPARE(timeline.grab().toImage().pixelColor(qRound(timeline.pixelOf(88)), 30), widgets::theme().caution);

        const Time nearWall = rig.frame().log.episodes.at(0).raised;
        rig.press(Qt::Key_Home);
        QCOMPARE(rig.now(), 0);
        for (int press = 0; press < 5 && rig.frame().now < nearWall; ++press) {
            rig.press(Qt::Key_N);
        }
        QVERIFY(rig.frame().now == nearWall);
        rig.click("Previous event");
        QVERIFY(rig.frame().now < nearWall);
    }

    void aBadTimeIsRefused() {
        Rig rig;
        rig.openAt(5);
        rig.click("Go to a time");
        rig.enter({}, "<b>soon");
        CENOTE_VERIFY_CONTAINS(rig.notice(), "<b>soon");
        QCOMPARE(rig.now(), 5);
    }

    void runningAgainShowsBothTracks() {
        Rig rig;
        rig.openAt(120);
        const QColor previous = rig.view().look().colourOf(render::Layer::PreviousRun);
        QCOMPARE(pixelsLike(rig.scene(), previous), 0);
        rig.enter("Particles", "30");
        rig.click("Run again");
        rig.window().player().setPlaying(false);
        rig.window().player().seek(timeAt(20));
        QCOMPARE(rig.frame().snapshot.estimate.particles, 30);
        QVERIFY(pixelsLike(rig.scene(), previous) > 30);
        QVERIFY(pixelsLike(rig.scene(), rig.view().look().colourOf(render::Layer::Estimated)) > 30);
    }

    void anAlarmShowsAndSoundsUntilAcknowledged() {
        Rig rig;
        rig.openAt(20);
        const console::Presenter& presenter = rig.window().presenter();
        QVERIFY(!rig.deck().banner->isVisible());
        rig.window().player().seek(timeAt(42));
        QVERIFY(rig.readout("Nearest wall").tone == widgets::Tone::Danger);
        CENOTE_VERIFY_CONTAINS(rig.labels(), "Wall came within 2 m");
        QVERIFY(!presenter.sounding());
        rig.window().player().setSpeed(0.1);
        rig.press(Qt::Key_Space);
        Rig::await([&] { return presenter.sounding(); });
        rig.choose("Alarm sound");
        QVERIFY(!presenter.sounding());
        rig.choose("Alarm sound");
        QVERIFY(presenter.sounding());

        rig.press(Qt::Key_A);
        QVERIFY(!presenter.sounding() && !rig.deck().banner->isVisible());
        QCOMPARE(rig.find<QToolButton>("Alarms")->text(), "1 active");
    }

    void aLeakStaysUntilAcknowledged() {
        ScriptedDive script = ScriptedDive::basin();
        script.insert(1, dive::StatusReading{.leak = true});
        script.insert(2, dive::StatusReading{});
        Rig rig;
        rig.openAt(0, ScriptedDive::basin());
        rig.window().player().load(std::make_shared<session::Replay>(script.source(), session::Setup()));
        rig.window().player().seek(timeAt(19));
        QVERIFY(rig.frame().log.episodes.at(0).cleared);
        CENOTE_VERIFY_CONTAINS(rig.labels(), "Leak");
        rig.click("Acknowledge");
        QVERIFY(!rig.deck().banner->isVisible());
    }

    void theSoundReachesTheAudioDevice() {
        const QTemporaryDir folder;
        QFile heard(folder.filePath("heard.raw"));
        qputenv("SDL_AUDIODRIVER", "disk");
        qputenv("SDL_DISKAUDIOFILE", heard.fileName().toUtf8());
        const auto restore = qScopeGuard([] { qputenv("SDL_AUDIODRIVER", "dummy"); });
        console::Sounder sounder;
        sounder.setSounding(true);
        QByteArray samples;
        QVERIFY(eventually([&] {
            samples += heard.isOpen() || heard.open(QFile::ReadOnly) ? heard.readAll() : QByteArray();
            return samples.size() - samples.count('\0') > 4000;
        }));
    }
};

CENOTE_SUITE(TransportTest)

} // namespace cenote::tests

#include "transport_test.moc"
