#include <QApplication>
#include <QStandardPaths>
#include <QTranslator>
#include <clocale>
#include <iostream>

#include <CLI/CLI.hpp>

#include "app/console/main_window.h"
#include "app/console/picture_file.h"

namespace cenote::console {
namespace {

constexpr int kBadUsage = 2;

/// Later than the end of any dive.
constexpr double kLatestSeconds = 1e10;

struct Options {
    std::vector<std::string> files;
    std::optional<std::string> scenario;
    std::optional<double> at;
    std::optional<std::string> screenshot;
};

/// Returns the exit status if there is nothing more to do.
std::optional<int> readCommandLine(int argc, char** argv, Options& options) {
    CLI::App line("The Cenote console: replays a dive and maps it in 3D as it plays.", "cenote-console");
    line.set_version_flag("--version", CENOTE_VERSION);
    CLI::Option* files =
        line.add_option(
                "FILE", options.files,
                "Dive folders, merged by time, or a .cmap map; with both, the map is the prior. A plan can be added")
            ->type_name("");
    line.add_option("--simulate", options.scenario,
                    "Start a simulated dive: " + session::scenarios().join(", ").toStdString())
        ->type_name("SCENARIO")
        ->excludes(files);
    line.add_option("--at", options.at, "Pause this long after the start of the dive")->type_name("SECONDS");
    line.add_option("--screenshot", options.screenshot,
                    "Save the whole window and exit; without --at, at the end of the dive")
        ->type_name("PNG");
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

/// Ends the application once the window has settled and been saved, or at the first problem.
void exitWithScreenshot(MainWindow& window, const QString& path) {
    auto* watch = new QTimer(&window);
    const auto finish = [watch](const QString& failure) {
        watch->stop();
        if (!failure.isEmpty()) {
            complain(failure);
        }
        QApplication::exit(failure.isEmpty() ? EXIT_SUCCESS : EXIT_FAILURE);
    };
    QObject::connect(&window, &MainWindow::problem, watch, finish);
    QObject::connect(&window, &MainWindow::warned, watch, complain);
    QObject::connect(watch, &QTimer::timeout, &window, [&window, path, finish] {
        if (window.settled()) {
            finish(writePng(window.grab().toImage(), path));
        }
    });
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

    MainWindow window(
        {QStandardPaths::writableLocation(QStandardPaths::AppConfigLocation), options.screenshot.has_value()});
    window.show();
    if (options.at || options.screenshot) {
        options.at = std::min(options.at.value_or(kLatestSeconds), kLatestSeconds);
    }
    if (options.screenshot) {
        exitWithScreenshot(window, QString::fromStdString(*options.screenshot));
    }
    QStringList files;
    std::ranges::transform(options.files, std::back_inserter(files), QString::fromStdString);
    if (options.scenario) {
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
