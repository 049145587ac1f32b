#pragma once

#include <QCoreApplication>
#include <QString>
#include <optional>
#include <vector>

#include "core/geometry/frames.h"
#include "core/geometry/time.h"

namespace cenote::session {

/// A moment that the operator wants to find again.
struct Mark {
    Time time;
    std::optional<WorldVector> position; ///< None if it was lost at the time.
    QString note;
};

/// One dive's marks, written to disk at every change. They are kept in a folder of the user's, because a dive may be
/// read-only and is never altered.
class Marks {
    Q_DECLARE_TR_FUNCTIONS(Marks)

public:
    /// Reads the marks of another dive. A damaged file is set aside and reported by an Error; marking works afterwards.
    void open(const QString& folder, const QString& diveIdentity);
    void close();

    /// In the order made.
    [[nodiscard]] const std::vector<Mark>& all() const { return marks_; }

    // Each of these throws an Error if the change could not be written. It still holds until the dive is closed.
    void add(const Mark& mark);
    void setNote(std::size_t index, const QString& note);
    void remove(std::size_t index);

private:
    void save() const;

    QString path_;
    QString diveIdentity_;
    std::vector<Mark> marks_;
};

} // namespace cenote::session
