#pragma once

#include <QTest>
#include <sstream>

#include <rapidcheck.h>

namespace cenote::tests {

/// Checks a RapidCheck property on the same hundred cases in every run. Returns the shrunk failure, or nothing.
template <class Property>
QString counterexampleOf(Property property) {
    const rc::detail::TestResult result =
        rc::detail::checkTestable(std::move(property), rc::detail::TestMetadata(), rc::detail::TestParams{.seed = 1});
    std::ostringstream message;
    if (!result.is<rc::detail::SuccessResult>()) {
        rc::detail::printResultMessage(result, message);
    }
    return QString::fromStdString(message.str());
}

} // namespace cenote::tests

#define CENOTE_VERIFY_PROPERTY(...)                                                  \
    do {                                                                             \
        const QString counterexample = cenote::tests::counterexampleOf(__VA_ARGS__); \
        QVERIFY2(counterexample.isEmpty(), qPrintable(counterexample));              \
    } while (false)
