#pragma once

#include <QWidget>
#include <functional>

/// Questions and notes that leave the dive playing behind them. None is modal, so HOLD can always be pressed.
namespace cenote::console {

using PathChosen = std::function<void(const QString& path)>;

void askForFolder(QWidget& parent, const QString& title, const PathChosen& chosen);
void askForFile(QWidget& parent, const QString& title, const QString& filter, const PathChosen& chosen);
void askForFiles(QWidget& parent, const QString& title, const std::function<void(const QStringList& paths)>& chosen);
void askToSave(QWidget& parent, const QString& title, const QString& filter, const QString& suggestion,
               const PathChosen& chosen);

struct Answer {
    QString label;
    std::function<void()> action;
};

/// Shows `content` over Cancel and a button for each answer, in place of any open question with that title. Enter
/// presses none of them.
QWidget* ask(QWidget& window, const QString& title, QWidget* content, const std::vector<Answer>& answers);

void showList(QWidget& window, const QString& title, const QString& introduction, const QStringList& lines);

/// Lists the shortcuts of the window's actions, and the gestures of the view.
void showKeys(QWidget& window);
void showAbout(QWidget& window);

} // namespace cenote::console
