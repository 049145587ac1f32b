// Times the real window on a whole dive, and exits with 1 if a target is missed.
// usage: console_bench [DIVE]    with no dive, the simulated cave

#include <QApplication>
#include <QMouseEvent>
#include <QTemporaryDir>
#include <cstdio>

#include "app/console/main_window.h"
#include "core/foundation/random.h"

namespace cenote {
namespace {

double secondsOf(const QElapsedTimer& watch) {
    return static_cast<double>(watch.nsecsElapsed()) / 1e9;
}

class ConsoleBench {
public:
    explicit ConsoleBench(const QString& home)
        : window_({home}), player_(window_.player()), view_(*window_.deck().view) {
        pulse_.setTimerType(Qt::PreciseTimer);
        QObject::connect(&pulse_, &QTimer::timeout, [this] {
            longestStall_ = std::max(longestStall_, secondsOf(sincePulse_));
            sincePulse_.start();
        });
        QObject::connect(&window_, &console::MainWindow::problem, [this](const QString& text) { problem_ = text; });
        window_.show();
    }

    bool run(const QStringList& dive) {
        dive.isEmpty() ? window_.simulate("cave", 0) : window_.open(dive, 0);
        waitUntil([this] { return window_.settled(); });
        sincePulse_.start();
        pulse_.start(2);

        player_.setSpeed(std::numeric_limits<double>::infinity());
        player_.setPlaying(true);
        const double playing = waitUntil([this] { return player_.upToDate() && !player_.frame()->transport.playing; });
        std::printf("Played %.0f s of dive in %.1f s\n", duration(), playing);

        bool met = timeSeeks();
        for (const double speed : {1.0, 16.0}) {
            const QByteArray name = QString("Frames a second, orbiting at %1x").arg(speed).toUtf8();
            const double rate = framesWhileOrbiting(speed);
            met = report(name.constData(), rate, "at least 15", rate >= 15) && met;
        }
        return report("Longest interface stall, ms", 1000 * longestStall_, "at most 100", longestStall_ <= 0.1) && met;
    }

private:
    static bool report(const char* name, double figure, const char* target, bool met) {
        std::printf("%-40s %7.1f   %s%s\n", name, figure, target, met ? "" : "   MISSED");
        return met;
    }

    double waitUntil(const std::function<bool()>& condition) {
        QElapsedTimer watch;
        watch.start();
        while (!condition()) {
            QApplication::processEvents(QEventLoop::WaitForMoreEvents);
            if (!problem_.isEmpty()) {
                throw Error(problem_.toStdString());
            }
        }
        return secondsOf(watch);
    }

    [[nodiscard]] double duration() const { return player_.frame()->secondsAt(player_.frame()->end); }

    /// The seconds until the panels show the time, and until the view does too.
    std::pair<double, double> seek(double seconds) {
        player_.seek(player_.frame()->dive->start + fromSeconds(seconds));
        const double panels = waitUntil([this] { return window_.upToDate(); });
        return {panels, panels + waitUntil([this] { return view_.renderer().caughtUp(); })};
    }

    bool timeSeeks() {
        Random random{1};
        double panels = 0;
        double picture = 0;
        for (int count = 0; count < 40; ++count) {
            waitUntil([this] { return window_.settled(); });
            const auto [toPanels, toPicture] = seek(count < 2 ? count * duration() : random.uniform(0, duration()));
            panels = std::max(panels, toPanels);
            picture = std::max(picture, toPicture);
        }
        const bool met = report("Slowest of 40 seeks, ms", 1000 * panels, "at most 500", panels <= 0.5);
        return report("  with the whole map drawn again, ms", 1000 * picture, "at most 500", picture <= 0.5) && met;
    }

    /// Drags the view round while the end of the dive is navigated.
    double framesWhileOrbiting(double speed) {
        constexpr double kSeconds = 10;
        seek(duration() - (kSeconds + 1) * speed);
        waitUntil([this] { return window_.settled(); });
        player_.setSpeed(speed);
        player_.setPlaying(true);

        QPointF pointer(300, 200);
        const auto send = [&](QEvent::Type type) {
            QMouseEvent event(type, pointer, pointer, Qt::LeftButton, Qt::LeftButton, {});
            QApplication::sendEvent(&view_, &event);
        };
        QTimer hand;
        QObject::connect(&hand, &QTimer::timeout, [&] {
            pointer.rx() += 2;
            send(QEvent::MouseMove);
        });
        int frames = 0;
        QObject::connect(&view_, &widgets::SceneView::drawn, &hand, [&] { ++frames; });
        send(QEvent::MouseButtonPress);
        hand.start(16);
        const Time began = player_.frame()->now;
        QElapsedTimer watch;
        watch.start();
        waitUntil([&] { return secondsOf(watch) >= kSeconds; });
        std::printf("Navigated %.0f s of dive in %.0f s\n", toSeconds(player_.frame()->now - began), kSeconds);
        player_.setPlaying(false);
        return frames / kSeconds;
    }

    console::MainWindow window_;
    session::Player& player_;
    widgets::SceneView& view_;
    QString problem_;
    QTimer pulse_;
    QElapsedTimer sincePulse_;
    double longestStall_ = 0;
};

} // namespace
} // namespace cenote

int main(int argc, char** argv) {
    qputenv("SDL_AUDIODRIVER", "dummy");
    const QApplication application(argc, argv);
    const QTemporaryDir home;
    try {
        return cenote::ConsoleBench(home.path()).run(QApplication::arguments().mid(1)) ? EXIT_SUCCESS : EXIT_FAILURE;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return EXIT_FAILURE;
    }
}
