#include "app/session/interrupted_dive.h"

#include <QDir>

#include "core/formats/recording/recording.h"

namespace cenote::session {
namespace {

using formats::mcap::kMagic;

bool wasCutOff(const std::filesystem::path& path) {
    const auto file = formats::OpenFile::toRead(path);
    return !file.isBeingWritten() && file.read(file.size() - kMagic.size(), kMagic.size()) != kMagic;
}

bool holdsMeasurement(const std::filesystem::path& path) {
    formats::mcap::Reader reader(path);
    while (const std::optional<formats::mcap::Message> message = reader.next()) {
        if (reader.contents().channels.at(message->channel).topic.starts_with("/measurements/")) {
            return true;
        }
    }
    return false;
}

} // namespace

QString interruptedDiveIn(const QString& folder) {
    const QString latest = QDir(folder).entryInfoList({"*.mcap"}, QDir::Files, QDir::Time).value(0).canonicalFilePath();
    const std::filesystem::path path = latest.toStdString();
    try {
        return formats::mcap::isMcap(path) && wasCutOff(path) && holdsMeasurement(path) ? latest : QString();
    } catch (const Error&) {
        return {};
    }
}

} // namespace cenote::session
