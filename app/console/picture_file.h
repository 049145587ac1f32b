#pragma once

#include <QCoreApplication>
#include <QImage>
#include <QSaveFile>

namespace cenote::console {

/// Returns why it failed, or nothing. A failure leaves any old file whole.
inline QString writePng(const QImage& picture, const QString& path) {
    QSaveFile file(path);
    if (file.open(QSaveFile::WriteOnly) && picture.save(&file, "PNG") && file.commit()) {
        return {};
    }
    return QCoreApplication::translate("Picture", "%1: cannot be written: %2").arg(path, file.errorString());
}

} // namespace cenote::console
