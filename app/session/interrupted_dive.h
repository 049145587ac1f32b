#pragma once

#include <QString>

namespace cenote::session {

/// The path of the folder's latest recording, if whatever was writing it died first. Empty if it was finished, is
/// still being written, or holds no measurement.
QString interruptedDiveIn(const QString& folder);

} // namespace cenote::session
