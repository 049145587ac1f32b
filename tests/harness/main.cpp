#include <QCoreApplication>

#include "tests/harness/suite.h"

int main(int argc, char** argv) {
    const QCoreApplication application(argc, argv);
    return cenote::tests::runSuites(argc, argv);
}
