"""A real nginx on loopback, serving one of the files in deploy/."""

import os
import subprocess
from contextlib import contextmanager

from tests.machine import program
from tests.servers import ROOT, free_port, serving


@contextmanager
def running_nginx(site_file, folder, instances, identity_port=None):
    """Gives the site's address. Only ports and the paths of files differ from what is shipped."""
    nginx = program("nginx", "/usr/sbin/nginx", how="On Debian: apt-get install nginx")
    openssl = program("openssl", how="On Debian: apt-get install openssl")
    arguments = (
        "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=localhost "
        "-keyout key.pem -out cert.pem"
    )
    subprocess.run([openssl, *arguments.split()], cwd=folder, check=True, capture_output=True)
    site, port = (ROOT / "deploy" / site_file).read_text(), free_port()
    for old, new in {
        "listen 443": f"listen 127.0.0.1:{port}",
        "/etc/ssl/ramplan": str(folder),
        "/etc/nginx": str(folder),
        "//127.0.0.1:8050": "//instances",
        "//127.0.0.1:4180": f"//127.0.0.1:{identity_port}",
    }.items():
        site = site.replace(old, new)
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    scratch = "".join(f"{kind}_temp_path {folder}/{kind};" for kind in kinds)
    servers = "".join(f"server 127.0.0.1:{one};" for one in instances)
    (folder / "nginx.conf").write_text(
        f"{'user root;' if os.geteuid() == 0 else ''} daemon off; pid {folder}/pid; events {{}}"
        f"http {{ access_log off; {scratch} upstream instances {{ {servers} }} {site} }}"
    )
    with serving([nginx, "-e", "stderr", "-c", folder / "nginx.conf"], port):
        yield f"https://127.0.0.1:{port}"
