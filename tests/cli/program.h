#pragma once

#include <QJsonDocument>
#include <QProcess>

#include "tests/harness/scratch_folder.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

struct Outcome {
    int status = 0; ///< -1 if the program was ended by a signal.
    QString output;
    QString messages;
};

/// The real `cenote`, run in a scratch folder of its own.
class Program : public ScratchFolder {
public:
    Program() { process.setWorkingDirectory(path().c_str()); }

    void start(const QString& arguments) { process.start(programPath("cenote"), QProcess::splitCommand(arguments)); }

    Outcome finish() {
        const bool exited = process.waitForFinished(-1) && process.exitStatus() == QProcess::NormalExit;
        return {exited ? process.exitCode() : -1, process.readAllStandardOutput(), process.readAllStandardError()};
    }

    Outcome run(const QString& arguments) {
        start(arguments);
        return finish();
    }

    [[nodiscard]] QJsonDocument readJson(const std::string& name) const {
        return QJsonDocument::fromJson(read(name).c_str());
    }

    QProcess process;
};

} // namespace cenote::tests

#define CENOTE_VERIFY_RUNS(program, arguments)                       \
    do {                                                             \
        const cenote::tests::Outcome ran = (program).run(arguments); \
        QVERIFY2(ran.status == 0, qPrintable(ran.messages));         \
    } while (false)
