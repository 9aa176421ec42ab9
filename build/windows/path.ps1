# Puts this folder on the user's PATH, or takes it off. NSIS would cut a long PATH short.
param([switch]$Remove)
$key = [Microsoft.Win32.Registry]::CurrentUser.CreateSubKey('Environment')
$folders = @($key.GetValue('Path', '', 'DoNotExpandEnvironmentNames') -split ';' | Where-Object { $_ -and $_ -ne $PSScriptRoot })
if (-not $Remove) { $folders += $PSScriptRoot }
$key.SetValue('Path', ($folders -join ';'), 'ExpandString')
