#pragma once

#include <QWidget>

#include "app/session/opening.h"

namespace cenote::console {

/// Asks what other programs' logs do not say, and remembers the answers for each set of files.
class LogControl : public QObject {
    Q_OBJECT

public:
    /// The answers are kept in `file`, unless that is `readOnly`.
    LogControl(QWidget& window, QAction& command, QString file, bool readOnly);

    /// Those that these files were last opened with.
    [[nodiscard]] session::LogOptions optionsFor(const QStringList& paths) const;

    void startOver(const session::Opened& opened);

signals:
    void reopeningAsked(const QStringList& paths, const cenote::session::LogOptions& options);
    void problem(const QString& text);

private:
    void askForOptions();

    QWidget& window_;
    QAction& command_;
    QString file_;
    bool readOnly_;
    QStringList paths_; ///< Of what is open.
    session::LogOptions options_;
};

} // namespace cenote::console
