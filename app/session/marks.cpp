#include "app/session/marks.h"

#include <QCryptographicHash>
#include <QDateTime>
#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QSaveFile>

#include "core/foundation/error.h"

namespace cenote::session {

void Marks::open(const QString& folder, const QString& diveIdentity) {
    marks_.clear();
    diveIdentity_ = diveIdentity;
    const QByteArray digest = QCryptographicHash::hash(diveIdentity.toUtf8(), QCryptographicHash::Sha256);
    path_ = QDir(folder).filePath(digest.toHex().left(24) + ".json");
    QFile file(path_);
    if (!file.exists()) {
        return;
    }
    const QJsonDocument document = QJsonDocument::fromJson(file.open(QFile::ReadOnly) ? file.readAll() : QByteArray());
    if (!document["marks"].isArray()) {
        const QString aside = path_ + QDateTime::currentDateTimeUtc().toString(".yyyyMMdd-hhmmsszzz");
        file.rename(aside);
        throw Error(tr("This dive's marks could not be read. Their file is kept as %1").arg(aside).toStdString());
    }
    for (const QJsonValueConstRef entry : document["marks"].toArray()) {
        const QJsonObject mark = entry.toObject();
        const WorldVector position(mark["north"].toDouble(), mark["east"].toDouble(), mark["depth"].toDouble());
        marks_.push_back({timeAt(mark["time"].toDouble()),
                          mark.contains("north") ? std::optional(position) : std::nullopt, mark["note"].toString()});
    }
}

void Marks::close() {
    *this = {};
}

void Marks::add(const Mark& mark) {
    marks_.push_back(mark);
    save();
}

void Marks::setNote(std::size_t index, const QString& note) {
    marks_.at(index).note = note;
    save();
}

void Marks::remove(std::size_t index) {
    marks_.erase(marks_.begin() + static_cast<std::ptrdiff_t>(index));
    save();
}

void Marks::save() const {
    QJsonArray list;
    for (const Mark& mark : marks_) {
        QJsonObject entry{{"time", toSeconds(mark.time)}, {"note", mark.note}};
        if (mark.position) {
            entry["north"] = mark.position->x();
            entry["east"] = mark.position->y();
            entry["depth"] = mark.position->z();
        }
        list.append(entry);
    }
    QDir().mkpath(QFileInfo(path_).path());
    QSaveFile file(path_);
    const QByteArray text = QJsonDocument(QJsonObject{{"dive", diveIdentity_}, {"marks", list}}).toJson();
    if (!file.open(QFile::WriteOnly) || file.write(text) != text.size() || !file.commit()) {
        throw Error(tr("The marks could not be saved to %1: %2").arg(path_, file.errorString()).toStdString());
    }
}

} // namespace cenote::session
