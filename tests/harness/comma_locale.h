#pragma once

#include <QProcess>

#include "tests/harness/scratch_folder.h"

namespace cenote::tests {

/// A German locale, compiled on the spot because few machines have one installed.
class CommaLocale {
public:
    static constexpr const char* kName = "de_DE.ISO-8859-1";

    CommaLocale() { QProcess::execute("localedef", {"-i", "de_DE", "-f", "ISO-8859-1", (folder_ / kName).c_str()}); }

    /// The value for LOCPATH under which kName is found.
    [[nodiscard]] QByteArray searchPath() const { return folder_.path().c_str(); }

private:
    ScratchFolder folder_;
};

} // namespace cenote::tests
