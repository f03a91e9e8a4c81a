@echo off
rem A double click opens the app. With arguments, this is the zadachnik command.
if not exist "%~dp0python\python.exe" goto packed
if "%~1"=="" goto app
"%~dp0python\python.exe" -m zadachnik %*
exit /b %errorlevel%

:app
title zadachnik
if not exist "%~dp0course" mkdir "%~dp0course"
"%~dp0python\python.exe" -m zadachnik app "%~dp0course"
if errorlevel 1 pause
exit /b

:packed
chcp 65001 >nul
echo Сначала распакуйте архив: щёлкните по нему правой кнопкой и выберите «Извлечь всё».
echo Unpack the archive first: right-click it and choose "Extract All".
pause
exit /b 1
