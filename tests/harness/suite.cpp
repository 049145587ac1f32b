#include "tests/harness/suite.h"

#include <QFileInfo>
#include <cstdlib>
#include <map>

namespace cenote::tests {
namespace {

auto& suites() {
    static std::map<QString, std::function<std::unique_ptr<QObject>()>> registered;
    return registered;
}

} // namespace

bool registerSuite(const char* name, std::function<std::unique_ptr<QObject>()> make) {
    return suites().emplace(QFileInfo(name).fileName().remove("_test.cpp"), std::move(make)).second;
}

int runSuites(int argc, char** argv) {
    QStringList arguments(argv, argv + argc);
    const QString wanted = argc > 1 && !arguments[1].startsWith('-') ? arguments.takeAt(1) : QString();
    if (!wanted.isEmpty() && !suites().contains(wanted)) {
        qCritical("There is no suite named %s", qPrintable(wanted));
        return EXIT_FAILURE;
    }
    int failures = 0;
    for (const auto& [name, make] : suites()) {
        if (wanted.isEmpty() || name == wanted) {
            failures += QTest::qExec(make().get(), arguments);
        }
    }
    return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

std::optional<std::filesystem::path> referenceData(const std::string& relative) {
    const QString folder = qEnvironmentVariable("CENOTE_DATA");
    if (folder.isEmpty()) {
        return std::nullopt;
    }
    return std::filesystem::path(folder.toStdString()) / relative;
}

QString programPath(const QString& name) {
    return CENOTE_PROGRAMS "/" + name;
}

QString sourcePath(const QString& relative) {
    return CENOTE_SOURCE "/" + relative;
}

QString errorOf(const std::function<void()>& action) {
    try {
        action();
    } catch (const Error& error) {
        return QString::fromUtf8(error.what());
    }
    return {};
}

} // namespace cenote::tests
