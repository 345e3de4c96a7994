variable "v" {}

locals {
  indented = <<-EOT
      discovery.relabel "${var.v.name}" {
      targets=[]
    %{if var.v.a}
            rule {
      target_label="t"
      replacement=`one

         two`
      }
    %{endif}
      }
  EOT
  flush    = <<EOT
logging {
%{if var.v.b~}
level=${var.v.level}
%{endif~}
}
EOT
  configs  = [local.indented, local.flush]
}
