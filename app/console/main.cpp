#include <QApplication>
#include <QStandardPaths>
#include <QTranslator>
#include <clocale>
#include <iostream>

#include <CLI/CLI.hpp>

#include "app/console/main_window.h"
#include "app/console/picture_file.h"
#include "app/console/quit_signals.h"

namespace cenote::console {
namespace {

constexpr int kBadUsage = 2;

/// Later than the end of any dive.
constexpr double kLatestSeconds = 1e10;

/// Long enough for a scanning sonar to turn once.
constexpr double kLiveScreenshotSeconds = 15;

struct Options {
    std::vector<std::string> files;
    std::optional<std::string> scenario;
    std::optional<std::string> vehicle;
    std::optional<double> at;
    std::optional<std::string> screenshot;
    std::optional<std::string> report;

    [[nodiscard]] bool unattended() const { return screenshot || report; }
};

/// Returns the exit status if there is nothing more to do.
std::optional<int> readCommandLine(int argc, char** argv, Options& options) {
    CLI::App line("The Cenote console: maps a live, simulated or recorded dive in 3D, and flies the vehicle.",
                  "cenote-console");
    line.set_version_flag("--version", CENOTE_VERSION);
    CLI::Option* files = line.add_option("FILE", options.files,
                                         "Dive folders, recordings and logs, merged by time; a map or a folder of "
                                         "results, which is a dive's prior; a plan")
                             ->type_name("");
    CLI::Option* scenario = line.add_option("--simulate", options.scenario,
                                            "Start a simulated dive: " + session::scenarios().join(", ").toStdString())
                                ->type_name("SCENARIO")
                                ->excludes(files);
    line.add_option("--connect", options.vehicle,
                    "Watch, map and record a real vehicle: a profile, or " +
                        session::stockConnections().join(", ").toStdString())
        ->type_name("VEHICLE")
        ->excludes(files, scenario);
    line.add_option("--at", options.at, "Pause this long after the start of the dive")->type_name("SECONDS");
    line.add_option("--screenshot", options.screenshot,
                    "Save the whole window and exit; without --at, at the end of the dive")
        ->type_name("PNG");
    line.add_option("--report", options.report, "Write a PDF report and exit; without --at, of the whole dive")
        ->type_name("PDF");
    try {
        line.parse(argc, argv);
        if (options.at && !(*options.at >= 0)) {
            throw CLI::ValidationError("--at", "must be a number of seconds, 0 or more");
        }
    } catch (const CLI::ParseError& outcome) {
        return line.exit(outcome) == 0 ? EXIT_SUCCESS : kBadUsage;
    }
    return std::nullopt;
}

void complain(const QString& text) {
    std::cerr << "cenote-console: " << text.toStdString() << '\n';
}

/// A live dive never settles, so it is shown once it is `liveSeconds` old.
bool readyForScreenshot(MainWindow& window, double liveSeconds) {
    if (window.player().connection() == nullptr) {
        return window.settled();
    }
    const auto& frame = window.player().frame();
    return frame && frame->secondsAt(frame->now) >= liveSeconds;
}

/// Ends the application once the window is ready and the screenshot and report are saved, or at the first problem.
void exitWhenSaved(MainWindow& window, const Options& options) {
    auto* watch = new QTimer(&window);
    const auto finish = [watch](const QString& failure) {
        watch->stop();
        if (!failure.isEmpty()) {
            complain(failure);
        }
        // Queued, because a problem can come before the event loop has begun.
        QTimer::singleShot(0, [failure] { QApplication::exit(failure.isEmpty() ? EXIT_SUCCESS : EXIT_FAILURE); });
    };
    QObject::connect(&window, &MainWindow::problem, watch, finish);
    QObject::connect(&window, &MainWindow::warned, watch, complain);
    QObject::connect(watch, &QTimer::timeout, &window, [&window, options, finish, watch] {
        if (!readyForScreenshot(window, options.at.value_or(kLiveScreenshotSeconds))) {
            return;
        }
        watch->stop();
        const QString failure =
            options.screenshot ? writePng(window.grab().toImage(), options.screenshot->c_str()) : QString();
        options.report&& failure.isEmpty() ? window.writeReport(options.report->c_str()) : finish(failure);
    });
    QObject::connect(&window, &MainWindow::reportWritten, watch, [finish] { finish({}); });
    watch->start(30);
}

int run(int argc, char** argv) {
    Options options;
    if (const std::optional<int> status = readCommandLine(argc, argv, options)) {
        return *status;
    }
    if (std::ranges::all_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}, qEnvironmentVariableIsEmpty)) {
        complain("there is no display; ./run.sh can draw the window to a picture without one");
        return EXIT_FAILURE;
    }
    int ownArguments = 1;
    const QApplication application(ownArguments, argv);
    QApplication::setApplicationName("cenote");
    // Qt adopts the user's locale for the C library, with which VTK would write decimal commas into shaders.
    std::setlocale(LC_NUMERIC, "C");
    QTranslator translator;
    if (translator.load(QLocale(), "cenote", "_", QApplication::applicationDirPath() + "/translations")) {
        QApplication::installTranslator(&translator);
    }

    MainWindow window({QStandardPaths::writableLocation(QStandardPaths::AppConfigLocation), options.unattended(),
                       QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recordings"});
    const QuitSignals quitSignals;
    window.show();
    if (options.unattended()) {
        exitWhenSaved(window, options);
    }
    if (options.at || options.unattended()) {
        options.at = std::min(options.at.value_or(kLatestSeconds), kLatestSeconds);
    }
    QStringList files;
    std::ranges::transform(options.files, std::back_inserter(files), QString::fromStdString);
    if (options.vehicle) {
        window.connectTo(QString::fromStdString(*options.vehicle));
    } else if (options.scenario) {
        window.simulate(QString::fromStdString(*options.scenario), options.at);
    } else if (!files.isEmpty()) {
        window.open(files, options.at);
    }
    return QApplication::exec();
}

} // namespace
} // namespace cenote::console

int main(int argc, char** argv) {
    try {
        return cenote::console::run(argc, argv);
    } catch (const std::exception& error) {
        cenote::console::complain(QString::fromUtf8(error.what()));
        return EXIT_FAILURE;
    }
}
