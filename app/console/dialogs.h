#pragma once

#include <QWidget>
#include <functional>

/// Questions and notes that leave the dive playing behind them.
namespace cenote::console {

using PathChosen = std::function<void(const QString& path)>;

void askForFolder(QWidget& parent, const QString& title, const PathChosen& chosen);
void askForFile(QWidget& parent, const QString& title, const QString& filter, const PathChosen& chosen);
void askToSave(QWidget& parent, const QString& title, const QString& filter, const QString& suggestion,
               const PathChosen& chosen);

/// Lists the shortcuts of the window's actions, and the gestures of the view.
void showKeys(QWidget& window);
void showAbout(QWidget& window);

} // namespace cenote::console
