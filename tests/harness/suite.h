#pragma once

#include <QObject>
#include <QTest>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "core/foundation/error.h"

/// Lets many Qt Test classes share one executable, which keeps the build quick.
namespace cenote::tests {

bool registerSuite(const char* name, std::function<std::unique_ptr<QObject>()> make);

/// Runs the suite named by the first argument, or all of them, and returns the exit status. Other arguments go to Qt
/// Test. The application object must exist.
int runSuites(int argc, char** argv);

/// A path in the reference data, if CENOTE_DATA says where that is.
std::optional<std::filesystem::path> referenceData(const std::string& relative);

/// Where a program that was built with the tests is.
QString programPath(const QString& name);

/// A path in the checkout.
QString sourcePath(const QString& relative);

/// The message of the Error that `action` throws; empty if it throws none.
QString errorOf(const std::function<void()>& action);

} // namespace cenote::tests

/// Registers a test class under the name of its file: `evidence_grid` for evidence_grid_test.cpp.
#define CENOTE_SUITE(Class) \
    const bool registered##Class = cenote::tests::registerSuite(__FILE__, [] { return std::make_unique<Class>(); });

#define CENOTE_COMPARE_NEAR(actual, expected, tolerance)                                                   \
    do {                                                                                                   \
        const double actualValue = (actual);                                                               \
        const double expectedValue = (expected);                                                           \
        QVERIFY2(std::abs(actualValue - expectedValue) <= (tolerance),                                     \
                 qPrintable(QString(#actual " is %1, not about %2").arg(actualValue).arg(expectedValue))); \
    } while (false)

#define CENOTE_VERIFY_CONTAINS(text, part)                         \
    do {                                                           \
        const QString wholeText = (text);                          \
        QVERIFY2(wholeText.contains(part), qPrintable(wholeText)); \
    } while (false)
